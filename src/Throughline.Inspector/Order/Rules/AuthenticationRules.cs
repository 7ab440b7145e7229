using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What authentication needs above it, and what must wait for it to find the user.</summary>
internal static class AuthenticationRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. AuthenticationBeforePathBase(pipeline),
        .. CertificateForwardingLate(pipeline),
        .. AntiforgeryBeforeAuthentication(pipeline),
        .. RateLimiterBeforeAuthentication(pipeline),
        .. UserReadBeforeAuthentication(pipeline),
    ];

    private static IEnumerable<Finding> AuthenticationBeforePathBase(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.Authentication, StageKind.PathBase);
        if (pair is not null && pipeline.SignIn.IsExternal)
        {
            yield return pair.ToFinding(
                "authentication-before-path-base",
                FindingSeverity.Error,
                "It does not know an external sign-in's callback with the prefix still in its path, "
                + "so that gives 404.");
        }
    }

    private static IEnumerable<Finding> CertificateForwardingLate(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.Authentication, StageKind.CertificateForwarding);
        if (pair is not null && pipeline.SignIn.UsesCertificates)
        {
            yield return pair.ToFinding(
                "certificate-forwarding-late",
                FindingSeverity.Error,
                "It does not see the certificate that the proxy forwards, so a valid client is anonymous.");
        }
    }

    private static IEnumerable<Finding> AntiforgeryBeforeAuthentication(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.Antiforgery, StageKind.Authentication);
        var validatesTokens = pipeline.Endpoints.Exists(endpoint => endpoint.ValidatesTokens());
        if (pair is not null && validatesTokens && pipeline.SignIn.HasDefaultScheme)
        {
            yield return pair.ToFinding(
                "antiforgery-before-authentication",
                FindingSeverity.Error,
                "A token belongs to a user, so a signed-in user's form posts fail.");
        }
    }

    private static IEnumerable<Finding> RateLimiterBeforeAuthentication(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.RateLimiter, StageKind.Authentication);
        if (pair is null)
        {
            yield break;
        }

        var limitsByUser = pipeline.Code.CallbacksUse(pipeline.Options<RateLimiterOptions>(), "get_User");
        if (limitsByUser)
        {
            yield return pair.ToFinding(
                "rate-limiter-before-authentication",
                FindingSeverity.Warning,
                "Its limits are per user, but everyone is still anonymous, so users share one allowance.");
        }
    }

    private static IEnumerable<Finding> UserReadBeforeAuthentication(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.Authentication))
        {
            var calls = pipeline.Code.CallsBeforeNext(pair.Early)
                .FindAll(call => call.DeclaringType.IsFramework());
            var readsUser = calls.Exists(call => call.Name == "get_User");
            var findsUserItself = calls.Exists(call => call.Name is "set_User" or "AuthenticateAsync");
            if (readsUser && !findsUserItself)
            {
                yield return pair.ToFinding(
                    "user-read-before-authentication",
                    FindingSeverity.Warning,
                    "It reads the user, who is always anonymous there.");
            }
        }
    }
}
