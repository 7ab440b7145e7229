using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Above the forwarded headers, the scheme and the client's address are still the proxy's.</summary>
internal static class ProxyRules
{
    private const string LateRule = "forwarded-headers-late";

    public static List<Finding> Check(FlatPipeline pipeline)
    {
        var forwarded = pipeline.First(StageKind.ForwardedHeaders);
        var options = Closures.Find<ForwardedHeadersOptions>(forwarded?.Instance);
        if (forwarded is null || options is null)
        {
            return [];
        }

        // With no options the stage does nothing, so where it stands is not yet the problem.
        if (options.ForwardedHeaders == ForwardedHeaders.None)
        {
            return [ForwardedHeadersOff(forwarded)];
        }

        return [.. ForwardedHeadersLate(pipeline, options.ForwardedHeaders)];
    }

    private static Finding ForwardedHeadersOff(Stage forwarded) => new(
        "forwarded-headers-off",
        FindingSeverity.Warning,
        $"{forwarded.NameAndLine()} is told to read no header, which is the default. "
        + "Behind a proxy the app sees the proxy's address and scheme. "
        + "Set ForwardedHeadersOptions.ForwardedHeaders, and keep the stage first.",
        [forwarded.Name]);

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
                LateRule,
                FindingSeverity.Error,
                "Behind a proxy that ends TLS every request looks like HTTP, so the redirect loops.");
        }

        if (stage.Kind == StageKind.Hsts)
        {
            return pair.ToFinding(
                LateRule,
                FindingSeverity.Warning,
                "Behind a proxy that ends TLS every request looks like HTTP, so the header is never sent.");
        }

        if (stage.Kind == StageKind.Authentication && pipeline.SignIn.IsExternal)
        {
            return pair.ToFinding(
                LateRule,
                FindingSeverity.Error,
                "Behind a proxy that ends TLS, an external sign-in is given an http:// return address, "
                + "which its provider refuses.");
        }

        if (RedirectsToLogin(pipeline, stage))
        {
            return pair.ToFinding(
                LateRule,
                FindingSeverity.Warning,
                "Behind a proxy that ends TLS, it sends visitors to an http:// login page.");
        }

        return null;
    }

    private static bool RedirectsToHttps(Stage stage)
    {
        if (stage.Kind == StageKind.Rewriter)
        {
            return stage.RewriteRules().Any(rule => rule.GetType().Name == "RedirectToHttpsRule");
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
        const string ReadAddress = "get_RemoteIpAddress";

        var limitsByAddress = pair.Early.Kind == StageKind.RateLimiter
            && pipeline.Code.CallbacksUse(pipeline.Options<RateLimiterOptions>(), ReadAddress);
        if (limitsByAddress)
        {
            return pair.ToFinding(
                LateRule,
                FindingSeverity.Warning,
                "Its limits are per address, and every client has the proxy's, so they share one allowance.");
        }

        var readsAddress = pipeline.Code.CallsBeforeNext(pair.Early).Exists(call => call.Name == ReadAddress);
        if (readsAddress)
        {
            return pair.ToFinding(
                LateRule,
                FindingSeverity.Note,
                "It reads the client's address, which is the proxy's there.");
        }

        return null;
    }
}
