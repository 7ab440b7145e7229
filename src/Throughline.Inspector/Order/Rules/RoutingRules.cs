using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Localization.Routing;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What must come after routing because it reads the endpoint, and before it because it changes what routing reads.</summary>
internal static class RoutingRules
{
    /// <summary>Stock stages that act on endpoint metadata, and what goes wrong when they do not see it.</summary>
    public static readonly (string Kind, string Rule, Predicate<Endpoint> Asks, string Symptom)[] MetadataReaders =
    [
        ("Cors", "cors-before-routing", endpoint => endpoint.Has<ICorsMetadata>(), "Endpoints with a CORS policy throw."),
        ("Antiforgery", "antiforgery-before-routing", Lane.ChecksTokens, "Endpoints that bind a form throw."),
        ("RateLimiter", "rate-limiter-before-routing", endpoint => endpoint.Has<EnableRateLimitingAttribute>(), "The endpoints' limits never apply."),
        ("OutputCache", "output-cache-before-routing", endpoint => endpoint.Has<IOutputCachePolicy>() || endpoint.Has<OutputCacheAttribute>(), "Endpoints that ask to be cached never are."),
        ("RequestTimeouts", "timeouts-before-routing", endpoint => endpoint.Has<RequestTimeoutAttribute>() || endpoint.Has<RequestTimeoutPolicy>(), "The endpoints' time limits never apply."),
    ];

    public static IEnumerable<Finding> Check(Lane lane)
    {
        foreach (var (kind, rule, asks, symptom) in MetadataReaders)
        {
            if (lane.Blind(kind) is { } blind && lane.Endpoints.Exists(asks))
            {
                yield return blind.Swap(rule, Error, $"It sees no endpoint. {symptom}");
            }
        }

        if (lane.OnlyAhead("RequestLocalization", "Routing") is { } noRoute
            && Closures.Find<RequestLocalizationOptions>(noRoute.Early.Instance)?.RequestCultureProviders.OfType<RouteDataRequestCultureProvider>().Any() == true)
        {
            yield return noRoute.Swap("localization-before-routing", Error, "It takes the culture from route values, which do not exist yet, so the URL's culture is ignored.");
        }

        foreach (var stage in lane.Above("Routing").Where(stage => lane.Code.BeforeNext(stage).Exists(ReadsEndpoint)))
        {
            yield return (stage, lane.First("Routing")!).Swap("endpoint-read-before-routing", Warning, "It reads the endpoint or its route values, which are empty there.");
        }

        if (lane.OnlyAhead("Routing", "HttpMethodOverride") is { } oldMethod)
        {
            yield return oldMethod.Swap("routing-before-method-override", Error, "The endpoint is chosen for the original method, so an overridden request gets 405 or the wrong endpoint.");
        }

        // A WebApplication routes again after a new path. A Startup class, or a branch, does not.
        foreach (var stage in lane.Stages.Where(stage => !stage.CanReroute && stage.ChangesPath()))
        {
            var reExecutes = stage.Kind is "ExceptionHandler" or "StatusCodePages";
            if (lane.Last("Routing") is { } routing && routing.Index < stage.Index && (!reExecutes || stage.CanSendTo(lane, lane.Endpoints)))
            {
                yield return (routing, stage).Swap("routing-before-path-change", Error, reExecutes
                    ? "Nothing routes the request a second time, so the error page is never reached."
                    : "The endpoint is chosen for the original path, so the new path gives 404 or the wrong endpoint.");
            }
        }
    }

    private static bool ReadsEndpoint(System.Reflection.MemberInfo call) =>
        call.DeclaringType.IsFramework() && call.Name is "GetEndpoint" or "GetRouteValue" or "GetRouteData" or "get_RouteValues";
}
