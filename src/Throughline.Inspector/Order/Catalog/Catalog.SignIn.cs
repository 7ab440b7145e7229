using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule AuthorizationBeforeAuthentication = new(
        "TL0001", "authorization-before-authentication", Error, (Authorization, Authentication),
        "It sees every user as anonymous, so a valid user is refused.",
        when: "A protected endpoint relies on the default scheme");

    public static readonly Rule AuthorizationBeforeRouting = new(
        "TL0002", "authorization-before-routing", Error, (Authorization, Routing),
        "It sees no endpoint, so every protected endpoint throws.",
        when: "An endpoint is protected. Also for the authorization that the host adds above an explicit "
        + "`UseRouting`.");

    public static readonly Rule AuthorizationBeforeRewrite = new(
        "TL0003", "authorization-before-rewrite", Error, (Authorization, "a rewrite"),
        "It judges the first path, and the request then goes to another endpoint: a protected one is reached "
        + "unchecked, or throws.",
        when: "A rewrite, a path base or a re-execution below it can reach a protected endpoint. Also on a trace.");

    public static readonly Rule AuthenticationBeforePathBase = new(
        "TL0004", "authentication-before-path-base", Error, (Authentication, PathBase),
        "It does not know an external sign-in's callback with the prefix still in its path, so that gives 404.",
        when: "There is an external sign-in");

    public static readonly Rule CertificateForwardingLate = new(
        "TL0005", "certificate-forwarding-late", Error, (Authentication, CertificateForwarding),
        "It does not see the certificate that the proxy forwards, so a valid client is anonymous.",
        when: "It is below authentication, and a scheme uses certificates");

    public static readonly Rule AntiforgeryBeforeAuthentication = new(
        "TL0006", "antiforgery-before-authentication", Error, (Antiforgery, Authentication),
        "A token belongs to a user, so a signed-in user's form posts fail.",
        when: "An endpoint validates tokens");

    public static readonly Rule RateLimiterBeforeAuthentication = new(
        "TL0007", "rate-limiter-before-authentication", Warning, (RateLimiter, Authentication),
        "Its limits are per user, but everyone is still anonymous, so users share one allowance.",
        when: "A limiter's partition reads the user");

    public static readonly Rule UserReadBeforeAuthentication = new(
        "TL0008", "user-read-before-authentication", Warning, ("a stage", Authentication),
        "It reads the user, who is always anonymous there.",
        when: "A stage reads `User` before `next`, itself or through a callback or a service. Also on a trace.",
        varies: "note if it looks again afterwards");
}
