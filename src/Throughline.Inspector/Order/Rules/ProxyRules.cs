using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Whatever reads the scheme or the client's address while they are still the proxy's.</summary>
internal static class ProxyRules
{
    private const string Rule = "forwarded-headers-late";

    public static IEnumerable<Finding> Check(Lane lane)
    {
        if (lane.First("ForwardedHeaders") is not { } forwarded || Closures.Find<ForwardedHeadersOptions>(forwarded.Instance)?.ForwardedHeaders is not { } headers)
        {
            yield break;
        }

        // With no options the stage does nothing, so where it stands is not yet the problem.
        var (scheme, address) = (headers.HasFlag(ForwardedHeaders.XForwardedProto), headers.HasFlag(ForwardedHeaders.XForwardedFor));
        if (headers == ForwardedHeaders.None)
        {
            yield return new("forwarded-headers-off", Warning,
                $"{Findings.Place(forwarded)} is told to read no header, which is the default. Behind a proxy the app sees the proxy's address and scheme. "
                + "Set ForwardedHeadersOptions.ForwardedHeaders, and keep the stage first.", [forwarded.Name]);
        }

        foreach (var stage in lane.Above("ForwardedHeaders"))
        {
            var finding = stage.Kind switch
            {
                "HttpsRedirection" or "Rewriter" when scheme && RedirectsToHttps(stage) =>
                    (stage, forwarded).Swap(Rule, Error, "Behind a proxy that ends TLS every request looks like HTTP, so the redirect loops."),
                "Hsts" when scheme => (stage, forwarded).Swap(Rule, Warning, "Behind a proxy that ends TLS every request looks like HTTP, so the header is never sent."),
                "Authentication" when scheme && lane.SignIn.IsExternal =>
                    (stage, forwarded).Swap(Rule, Error, "Behind a proxy that ends TLS, an external sign-in is given an http:// return address, which its provider refuses."),
                "Authorization" when scheme && lane.SignIn.RedirectsToLogin && lane.Protected.Any() && !lane.Above("Routing").Contains(stage) =>
                    (stage, forwarded).Swap(Rule, Warning, "Behind a proxy that ends TLS, it sends visitors to an http:// login page."),
                "RateLimiter" when address && lane.Code.CallbacksUse(lane.Options<RateLimiterOptions>(), "get_RemoteIpAddress") =>
                    (stage, forwarded).Swap(Rule, Warning, "Its limits are per address, and every client has the proxy's, so they share one allowance."),
                _ when address && lane.Code.BeforeNext(stage).Exists(call => call.Name == "get_RemoteIpAddress") =>
                    (stage, forwarded).Swap(Rule, Note, "It reads the client's address, which is the proxy's there."),
                _ => null,
            };
            if (finding is not null)
            {
                yield return finding;
            }
        }
    }

    private static bool RedirectsToHttps(Stage stage) => stage.Kind == "HttpsRedirection" || stage.RewriteRules().Any(rule => rule.GetType().Name == "RedirectToHttpsRule");
}
