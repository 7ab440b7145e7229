using Microsoft.AspNetCore.CookiePolicy;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.RequestDecompression;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Session;
using Microsoft.Extensions.ObjectPool;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A feature that is set up, or asked for by an endpoint, but has no stage to carry it out.</summary>
internal static class MissingRules
{
    public static IEnumerable<Finding> Check(Lane lane, Inspection inspection)
    {
        var missing = RoutingRules.MetadataReaders
            .Select(reader => (reader.Kind, Needed: lane.Endpoints.Exists(reader.Asks), Severity: Error, reader.Symptom))
            .Concat(
            [
                ("Authorization", lane.Protected.Any(), Error, "Protected endpoints throw."),
                ("Authentication", lane.Protected.Any(lane.SignIn.ReliesOnDefaultScheme), Error, "A valid user is refused."),
                ("RateLimiter", lane.Options<RateLimiterOptions>().GlobalLimiter is not null, Warning, "The global limit never applies."),
                ("OutputCache", Closures.Find<List<IOutputCachePolicy>>(lane.Options<OutputCacheOptions>()) is not null, Warning, "The base policies cache nothing."),
                ("RequestTimeouts", lane.Options<Microsoft.AspNetCore.Http.Timeouts.RequestTimeoutOptions>().DefaultPolicy is not null, Warning, "The default time limit never applies."),
                ("Cors", lane.Options<Microsoft.AspNetCore.Cors.Infrastructure.CorsOptions>() is var cors && Closures.Find<System.Collections.IDictionary>(cors)?.Count > 0, Warning, "No response has CORS headers."),
                ("ResponseCompression", lane.IsRegistered<IResponseCompressionProvider>(), Warning, "Nothing is compressed."),
                ("Session", lane.IsRegistered<ISessionStore>(), Warning, "Using the session throws."),
                ("ForwardedHeaders", lane.Options<ForwardedHeadersOptions>().ForwardedHeaders != ForwardedHeaders.None, Warning, "The app sees the proxy's address and scheme."),
                ("ExceptionHandler", lane.IsRegistered<IExceptionHandler>(), Warning, "Its IExceptionHandler is never called."),
                ("RequestDecompression", lane.IsRegistered<IRequestDecompressionProvider>(), Warning, "A compressed request body cannot be read."),
                ("HttpLogging", lane.IsRegistered<ObjectPool<HttpLoggingInterceptorContext>>(), Warning, "No request is logged."),
                ("CookiePolicy", IsSet(lane.Options<CookiePolicyOptions>()), Warning, "No cookie follows the policy."),

                // A middleware filter may be what runs it.
                ("RequestLocalization", lane.Options<RequestLocalizationOptions>().SupportedUICultures?.Count > 1
                    && lane.Endpoints.Count > 0 && !lane.Endpoints.Exists(Findings.Has<MiddlewareFilterAttribute>), Warning, "Every request gets the server's culture."),
            ]);

        foreach (var (kind, _, severity, symptom) in missing.Where(feature => feature.Item2 && !inspection.Stages.Any(stage => stage.Kind == feature.Item1)))
        {
            // A call that is written but did not run is a switch that someone has turned off. That is a choice, unless it makes requests fail.
            var switchedOff = inspection.Source?.Calls.Contains($"Use{kind}") == true && (kind, severity) is not ("Authorization" or "Authentication" or "Antiforgery" or "Cors", Error);
            yield return new("missing-middleware", switchedOff ? Note : severity,
                $"The app is set up for {kind}, but the pipeline has no such stage. {symptom} "
                + (switchedOff ? $"The call to Use{kind}() did not run with these settings." : $"Add app.Use{kind}()."), [kind]);
        }
    }

    private static bool IsSet(CookiePolicyOptions policy) => policy is { CheckConsentNeeded: not null } or { HttpOnly: HttpOnlyPolicy.Always }
        or { Secure: not CookieSecurePolicy.None } or { MinimumSameSitePolicy: SameSiteMode.Lax or SameSiteMode.Strict };
}
