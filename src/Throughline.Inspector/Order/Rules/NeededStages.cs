using Microsoft.AspNetCore.CookiePolicy;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.RequestDecompression;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Session;
using Microsoft.Extensions.ObjectPool;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <param name="Severity">How much it matters if the stage is missing.</param>
/// <param name="Symptom">What goes wrong then.</param>
internal sealed record NeededStage(string Kind, FindingSeverity Severity, string Symptom);

/// <summary>Works out which stages an app needs, from its endpoints and its services.</summary>
internal static class NeededStages
{
    public static List<NeededStage> Of(FlatPipeline pipeline) => [.. ByEndpoints(pipeline), .. ByServices(pipeline)];

    private static IEnumerable<NeededStage> ByEndpoints(FlatPipeline pipeline)
    {
        foreach (var reader in MetadataReader.All)
        {
            if (pipeline.Endpoints.Exists(reader.IsNeededBy) && !reader.HasStandIn(pipeline))
            {
                yield return Error(reader.Kind, reader.SymptomIn(pipeline));
            }
        }

        if (pipeline.HasProtectedEndpoint)
        {
            yield return Error(StageKind.Authorization, "Protected endpoints throw.");
        }

        if (pipeline.ProtectedEndpoints.Any(pipeline.SignIn.ReliesOnDefaultScheme))
        {
            yield return Error(StageKind.Authentication, "A valid user is refused.");
        }
    }

    private static IEnumerable<NeededStage> ByServices(FlatPipeline pipeline)
    {
        if (pipeline.Options<RateLimiterOptions>().GlobalLimiter is not null)
        {
            yield return Warning(StageKind.RateLimiter, "The global limit never applies.");
        }

        if (pipeline.BaseCachePolicies() is not null)
        {
            yield return Warning(StageKind.OutputCache, "The base policies cache nothing.");
        }

        if (pipeline.Options<RequestTimeoutOptions>().DefaultPolicy is not null)
        {
            yield return Warning(StageKind.RequestTimeouts, "The default time limit never applies.");
        }

        if (HasCorsPolicy(pipeline))
        {
            yield return Warning(StageKind.Cors, "No response has CORS headers.");
        }

        if (pipeline.IsRegistered<IResponseCompressionProvider>())
        {
            yield return Warning(StageKind.ResponseCompression, "Nothing is compressed.");
        }

        if (pipeline.IsRegistered<ISessionStore>())
        {
            yield return Warning(StageKind.Session, "Using the session throws.");
        }

        if (pipeline.Options<ForwardedHeadersOptions>().ForwardedHeaders != ForwardedHeaders.None)
        {
            yield return Warning(StageKind.ForwardedHeaders, "The app sees the proxy's address and scheme.");
        }

        if (pipeline.IsRegistered<IExceptionHandler>())
        {
            yield return Warning(StageKind.ExceptionHandler, "Its IExceptionHandler is never called.");
        }

        if (pipeline.IsRegistered<IRequestDecompressionProvider>())
        {
            yield return Warning(StageKind.RequestDecompression, "A compressed request body cannot be read.");
        }

        // AddHttpLogging registers this pool.
        if (pipeline.IsRegistered<ObjectPool<HttpLoggingInterceptorContext>>())
        {
            yield return Warning(StageKind.HttpLogging, "No request is logged.");
        }

        if (HasCookiePolicy(pipeline))
        {
            yield return Warning(StageKind.CookiePolicy, "No cookie follows the policy.");
        }

        if (NeedsLocalization(pipeline))
        {
            yield return Warning(StageKind.RequestLocalization, "Every request gets the server's culture.");
        }
    }

    private static bool HasCorsPolicy(FlatPipeline pipeline) =>
        FrameworkState.HasPolicies(pipeline.Options<CorsOptions>());

    private static bool HasCookiePolicy(FlatPipeline pipeline)
    {
        var policy = pipeline.Options<CookiePolicyOptions>();
        return policy.CheckConsentNeeded is not null
            || policy.HttpOnly == HttpOnlyPolicy.Always
            || policy.Secure != CookieSecurePolicy.None
            || policy.MinimumSameSitePolicy is SameSiteMode.Lax or SameSiteMode.Strict;
    }

    private static bool NeedsLocalization(FlatPipeline pipeline)
    {
        var hasSeveralCultures = pipeline.Options<RequestLocalizationOptions>().SupportedUICultures?.Count > 1;
        var filterMayRunIt = pipeline.Endpoints.Exists(endpoint => endpoint.Has<MiddlewareFilterAttribute>());
        return hasSeveralCultures && pipeline.Endpoints.Count > 0 && !filterMayRunIt;
    }

    private static NeededStage Error(string kind, string symptom) =>
        new(kind, FindingSeverity.Error, symptom);

    private static NeededStage Warning(string kind, string symptom) =>
        new(kind, FindingSeverity.Warning, symptom);
}
