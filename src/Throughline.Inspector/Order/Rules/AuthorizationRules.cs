using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Whatever needs to know who is asking, or which endpoint they will reach.</summary>
internal static class AuthorizationRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        var guarded = lane.Protected.ToList();

        if (lane.Ahead("Authorization", "Authentication") is { } unknownUser && guarded.Exists(lane.SignIn.ReliesOnDefaultScheme)
            && (lane.HasFallbackPolicy || !lane.Above("Routing").Contains(unknownUser.Early) || lane.OnlyAhead("Authorization", "Authentication") is not null))
        {
            yield return unknownUser.Swap("authorization-before-authentication", Error, "It sees every user as anonymous, so a valid user is refused.");
        }

        if (lane.Blind("Authorization") is { } noEndpoint && guarded.Count > 0)
        {
            yield return noEndpoint.Swap("authorization-before-routing", Error, "It sees no endpoint, so every protected endpoint throws.");
        }
        else if (lane.Last("Authorization") is { } authorization)
        {
            foreach (var rerouter in lane.Stages.SkipWhile(stage => stage != authorization).Where(stage => stage.CanSendTo(lane, guarded)))
            {
                yield return (authorization, rerouter).Swap("authorization-before-rewrite", Error,
                    "It judges the first path, and the request then goes to another endpoint: a protected one is reached unchecked, or throws.");
            }
        }

        if (lane.Ahead("Authentication", "PathBase") is { } prefixed && lane.SignIn.IsExternal)
        {
            yield return prefixed.Swap("authentication-before-path-base", Error, "It does not know an external sign-in's callback with the prefix still in its path, so that gives 404.");
        }

        if (lane.Ahead("Authentication", "CertificateForwarding") is { } noCertificate && lane.SignIn.ByCertificate)
        {
            yield return noCertificate.Swap("certificate-forwarding-late", Error, "It does not see the certificate that the proxy forwards, so a valid client is anonymous.");
        }

        if (lane.OnlyAhead("Antiforgery", "Authentication") is { } anonymousToken && lane.SignIn.HasDefaultScheme && lane.Endpoints.Exists(Lane.ChecksTokens))
        {
            yield return anonymousToken.Swap("antiforgery-before-authentication", Error, "A token belongs to a user, so a signed-in user's form posts fail.");
        }

        if (lane.OnlyAhead("RateLimiter", "Authentication") is { } oneAllowance && lane.Code.CallbacksUse(lane.Options<Microsoft.AspNetCore.RateLimiting.RateLimiterOptions>(), "get_User"))
        {
            yield return oneAllowance.Swap("rate-limiter-before-authentication", Warning, "Its limits are per user, but everyone is still anonymous, so users share one allowance.");
        }

        foreach (var stage in lane.Above("Authentication"))
        {
            var calls = lane.Code.BeforeNext(stage).Where(call => call.DeclaringType.IsFramework()).Select(call => call.Name).ToList();
            if (calls.Contains("get_User") && !calls.Contains("set_User") && !calls.Contains("AuthenticateAsync"))
            {
                yield return (stage, lane.First("Authentication")!).Swap("user-read-before-authentication", Warning, "It reads the user, who is always anonymous there.");
            }
        }
    }
}
