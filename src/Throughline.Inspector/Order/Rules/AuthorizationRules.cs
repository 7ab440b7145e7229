using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Whatever needs to know who is asking, or which endpoint they will reach.</summary>
internal static class AuthorizationRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        var guarded = lane.Protected.ToList();

        // A policy that names its schemes authenticates for itself.
        if (lane.Ahead("Authorization", "Authentication") is { } unknownUser && HasDefaultScheme(lane) && guarded.Exists(endpoint => UsesDefaultScheme(lane, endpoint))
            && (lane.HasFallbackPolicy || !lane.Above("Routing").Contains(unknownUser.Early) || lane.OnlyAhead("Authorization", "Authentication") is not null))
        {
            yield return unknownUser.Swap("authorization-before-authentication", Error, "It sees every user as anonymous, so a valid user is refused.");
        }

        if (lane.OnlyAhead("Authorization", "Routing") is { } noEndpoint && guarded.Count > 0)
        {
            yield return noEndpoint.Swap("authorization-before-routing", Error, "It sees no endpoint, so every protected endpoint throws.");
        }
        else if (lane.Last("Authorization") is { } authorization)
        {
            foreach (var rerouter in lane.Stages.SkipWhile(stage => stage != authorization).Where(stage => CanReach(stage, guarded)))
            {
                yield return (authorization, rerouter).Swap("authorization-before-rewrite", Error,
                    "It judges the first path, and the request then goes to another endpoint: a protected one is reached unchecked, or throws.");
            }
        }

        if (lane.Ahead("Authentication", "PathBase") is { } prefixed && lane.HasRemoteSignIn)
        {
            yield return prefixed.Swap("authentication-before-path-base", Error, "It does not know an external sign-in's callback with the prefix still in its path, so that gives 404.");
        }

        if (lane.OnlyAhead("Antiforgery", "Authentication") is { } anonymousToken && HasDefaultScheme(lane) && lane.Endpoints.Exists(ChecksTokens))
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

    public static bool ChecksTokens(Endpoint endpoint) => endpoint.Metadata.GetMetadata<IAntiforgeryMetadata>() is { RequiresValidation: true };

    public static bool HasDefaultScheme(Lane lane) =>
        lane.Services.GetService<IAuthenticationSchemeProvider>()?.GetDefaultAuthenticateSchemeAsync().GetAwaiter().GetResult() is not null;

    public static bool UsesDefaultScheme(Lane lane, Endpoint endpoint) => AuthorizationPolicy.CombineAsync(
        lane.Services.GetRequiredService<IAuthorizationPolicyProvider>(),
        endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>(),
        endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>()).GetAwaiter().GetResult() is { AuthenticationSchemes.Count: 0 };

    /// <summary>Whether a rewriter has any rule that might change the path, rather than only answer with a redirect.</summary>
    public static bool Rewrites(Stage rewriter) => Closures.Find<RewriteOptions>(rewriter.Instance)?.Rules
        .Any(rule => !(rule.GetType().IsFramework() && rule.GetType().Name.StartsWith("Redirect", StringComparison.Ordinal))) == true;

    private static bool CanReach(Stage stage, List<Endpoint> guarded) => guarded.Count > 0 && stage.Kind switch
    {
        "Rewriter" => Rewrites(stage),
        "PathBase" => true,
        "ExceptionHandler" => Matches(Closures.Find<ExceptionHandlerOptions>(stage.Instance)?.ExceptionHandlingPath.Value, guarded),
        "StatusCodePages" => Closures.Captured(Closures.Find<StatusCodePagesOptions>(stage.Instance)?.HandleAsync.Target)
            .Any(captured => captured is { Field.Name: "pathFormat", Value: string format } && Matches(format.Replace("{0}", "404"), guarded)),
        _ => false,
    };

    private static bool Matches(string? path, List<Endpoint> endpoints) => path is ['/', ..] && endpoints.OfType<RouteEndpoint>().Any(endpoint =>
    {
        // A conventional route matches nearly any path, and is told from its siblings by the values that it requires.
        var (pattern, values) = (endpoint.RoutePattern, new RouteValueDictionary());
        return new TemplateMatcher(new RouteTemplate(pattern), new(pattern.Defaults)).TryMatch(path, values)
            && pattern.Parameters.All(parameter => parameter.ParameterPolicies.Count == 0 || parameter.ParameterPolicies.All(policy => policy.Content == "int"))
            && pattern.RequiredValues.All(required => !values.TryGetValue(required.Key, out var value) || $"{value}".Equals($"{required.Value}", StringComparison.OrdinalIgnoreCase));
    });
}
