using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Above the forwarded headers, the scheme and the client's address are still the proxy's.</summary>
internal static class ProxyRules
{
    public static List<Finding> Check(FlatPipeline pipeline)
    {
        var forwarded = pipeline.First(StageKind.ForwardedHeaders);
        var options = FrameworkState.OptionsOf<ForwardedHeadersOptions>(forwarded?.Instance);
        if (forwarded is null || options is null)
        {
            return [];
        }

        // With no options the stage does nothing, so where it stands is not yet the problem.
        if (options.ForwardedHeaders == ForwardedHeaders.None)
        {
            var cause = $"{forwarded.NameAndLine()} is told to read no header, which is the default.";
            return [Catalog.ForwardedHeadersOff.About(cause, [forwarded.Name])];
        }

        return [.. ForwardedHeadersLate(pipeline, options.ForwardedHeaders)];
    }

    private static IEnumerable<Finding> ForwardedHeadersLate(FlatPipeline pipeline, ForwardedHeaders headers)
    {
        var forwardsScheme = headers.HasFlag(ForwardedHeaders.XForwardedProto);
        var forwardsAddress = headers.HasFlag(ForwardedHeaders.XForwardedFor);
        foreach (var pair in pipeline.EachBefore(StageKind.ForwardedHeaders))
        {
            if (forwardsScheme && SchemeReadTooEarly(pipeline, pair) is { } wrongScheme)
            {
                yield return wrongScheme;
            }
            else if (forwardsAddress && AddressReadTooEarly(pipeline, pair) is { } wrongAddress)
            {
                yield return wrongAddress;
            }
        }
    }

    private static Finding? SchemeReadTooEarly(FlatPipeline pipeline, StagePair pair)
    {
        var stage = pair.Early;
        if (RedirectsToHttps(stage))
        {
            return pair.ToFinding(
                Catalog.ForwardedHeadersLate,
                symptom: "Behind a proxy that ends TLS every request looks like HTTP, so the redirect loops.");
        }

        if (stage.Kind == StageKind.Hsts)
        {
            return pair.ToFinding(
                Catalog.ForwardedHeadersLate,
                FindingSeverity.Warning,
                "Behind a proxy that ends TLS every request looks like HTTP, so the header is never sent.");
        }

        if (stage.Kind == StageKind.Authentication && pipeline.SignIn.IsExternal)
        {
            return pair.ToFinding(
                Catalog.ForwardedHeadersLate,
                symptom: "Behind a proxy that ends TLS, an external sign-in is given an http:// return address, "
                + "which its provider refuses.");
        }

        if (RedirectsToLogin(pipeline, stage))
        {
            return pair.ToFinding(
                Catalog.ForwardedHeadersLate,
                FindingSeverity.Warning,
                "Behind a proxy that ends TLS, it sends visitors to an http:// login page.");
        }

        return null;
    }

    private static bool RedirectsToHttps(Stage stage)
    {
        if (stage.Kind == StageKind.Rewriter)
        {
            return stage.RewriteRules().Any(rule => rule.IsRedirectToHttps());
        }

        return stage.Kind == StageKind.HttpsRedirection;
    }

    private static bool RedirectsToLogin(FlatPipeline pipeline, Stage stage) =>
        stage.Kind == StageKind.Authorization
        && pipeline.SignIn.RedirectsToLogin
        && pipeline.HasProtectedEndpoint
        && !pipeline.IsBeforeRouting(stage);

    private static Finding? AddressReadTooEarly(FlatPipeline pipeline, StagePair pair)
    {
        var limitsByAddress = pair.Early.Kind == StageKind.RateLimiter
            && pipeline.CallbacksIn(pipeline.Options<RateLimiterOptions>())
                .Has(EffectKind.Reads, RequestData.ClientAddress);
        var symptom = "Its limits are per address, and every client has the proxy's, so they share one allowance.";
        return limitsByAddress ? pair.ToFinding(Catalog.ForwardedHeadersLate, FindingSeverity.Warning, symptom) : null;
    }
}
