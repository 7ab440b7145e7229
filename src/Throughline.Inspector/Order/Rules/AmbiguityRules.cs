using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Throughline.Inspector.Order.Wiring;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Routing needs one best endpoint for each request.</summary>
internal static class AmbiguityRules
{
    // The matcher policies whose choices a RouteShape holds.
    private static readonly string[] PoliciesInShape =
        [nameof(HttpMethodMatcherPolicy), nameof(HostMatcherPolicy), "AcceptsMatcherPolicy"];

    public static IEnumerable<Finding> Check(IReadOnlyList<Stage> stages, IServiceProvider services) =>
        from routing in stages
        where routing.Kind == StageKind.Routing
        from tie in TiesAmong(FrameworkState.Endpoints(routing.Instance).OfType<RouteEndpoint>())
        where !MayBeSettled(tie, services)
        select Catalog.AmbiguousRoutes.About(
            $"{tie.Count} endpoints match the same requests to {tie[0].Path()}: "
            + $"{Listing.Of(tie.Select(endpoint => EndpointNames.Of(endpoint)))}.",
            [.. tie.Select(endpoint => EndpointNames.Of(endpoint)).Distinct()]).AtEndpoint(tie[^1]);

    private static IEnumerable<List<RouteEndpoint>> TiesAmong(IEnumerable<RouteEndpoint> endpoints) =>
        from endpoint in endpoints
        from shape in RouteShape.AllOf(endpoint)
        group endpoint by shape into rivals
        let best = rivals.GroupBy(rival => rival.Order).MinBy(rank => rank.Key)!.ToList()
        where best.Count > 1
        select best;

    /// <summary>Whether something else has a say, as API versioning or an action constraint does.</summary>
    private static bool MayBeSettled(List<RouteEndpoint> tie, IServiceProvider services)
    {
        var hasStockSelector = services.GetService<EndpointSelector>()?.GetType().IsFramework() == true;
        return !hasStockSelector || services.GetServices<MatcherPolicy>()
            .Where(policy => !PoliciesInShape.Contains(policy.GetType().Name))
            .Any(policy => HasSay(policy, tie));
    }

    private static bool HasSay(MatcherPolicy policy, List<RouteEndpoint> tie) =>
        (policy is IEndpointSelectorPolicy selector && selector.AppliesToEndpoints(tie))
        || (policy is INodeBuilderPolicy builder && builder.AppliesToEndpoints(tie))
        || (policy is IEndpointComparerPolicy ranker && tie.Exists(each => ranker.Comparer.Compare(tie[0], each) != 0));
}
