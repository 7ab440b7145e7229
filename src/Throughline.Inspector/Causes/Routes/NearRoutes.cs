using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Causes.Routes;

internal sealed record NearRoute(RouteEndpoint Endpoint, Mismatch Mismatch);

/// <summary>Finds the routes that nearly took a request.</summary>
internal sealed class NearRoutes(RouteConditions conditions)
{
    /// <summary>The routes whose shape the path has, each with the condition that ruled it out.</summary>
    public IEnumerable<NearRoute> RuledOut(RoutedRequest routed)
    {
        foreach (var endpoint in Candidates(routed))
        {
            if (RoutePath.Of(endpoint.RoutePattern).Match(routed.Path) is not { } values)
            {
                continue;
            }

            var mismatch = conditions.FirstUnmet(endpoint, values, routed.Http)
                ?? conditions.OwnConstraint(endpoint, values);
            if (mismatch is not null)
            {
                yield return new NearRoute(endpoint, mismatch);
            }
        }
    }

    /// <summary>The closest routes, the most telling first.</summary>
    public List<NearRoute> Find(RoutedRequest routed)
    {
        // A route that only lacks the method or the content type says more than one that refused the path.
        var ruledOut = RuledOut(routed)
            .OrderBy(near => near.Mismatch.Kind == RouteConditions.ConstraintKind)
            .ThenBy(near => RouteConditions.Method(near.Endpoint, routed.Http) is not null)
            .ToList();

        // A route such as /{id:int} has the shape of many paths that were never meant for it.
        var hasWords = ruledOut.ToLookup(near => near.Mismatch.Kind != RouteConditions.ConstraintKind
            || RoutePath.Of(near.Endpoint.RoutePattern).Words.Any(word => word is not null));
        if (hasWords[true].Any())
        {
            return [.. hasWords[true]];
        }

        var best = Repaired(routed)
            .GroupBy(near => (
                HasOtherMethod: RouteConditions.Method(near.Endpoint, routed.Http) is not null,
                Rank: Array.IndexOf(PathRepairs.Kinds, near.Mismatch.Kind)))
            .MinBy(group => group.Key);
        return [.. AskedForByName(routed), .. best?.AsEnumerable() ?? [], .. hasWords[false]];
    }

    private IEnumerable<NearRoute> Repaired(RoutedRequest routed)
    {
        var repairs = new PathRepairs(routed.Path, routed.PathBase);
        foreach (var endpoint in Candidates(routed))
        {
            var route = RoutePath.Of(endpoint.RoutePattern);
            var repair = repairs.For(route).FirstOrDefault(repair =>
                route.Match(repair.Path) is { } values
                && (IsLeftToFillIn(repair) || conditions.Constraint(endpoint, values) is null));
            if (repair is not null && route.Match(routed.Path) is null)
            {
                yield return new NearRoute(endpoint, repair.Mistake);
            }
        }
    }

    /// <summary>Actions with a route attribute that were asked for as /Controller/Action.</summary>
    private static IEnumerable<NearRoute> AskedForByName(RoutedRequest routed) =>
        from endpoint in Candidates(routed)
        let action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()
        where action?.AttributeRouteInfo is not null
        let names = $"/{action.ControllerName}/{action.ActionName}"
        let route = RoutePath.Of(endpoint.RoutePattern)
        where routed.Path.EndsWith(names, StringComparison.OrdinalIgnoreCase)
        where !route.ToString().Contains(names, StringComparison.OrdinalIgnoreCase)
        select new NearRoute(endpoint, new Mismatch(
            "route-attribute",
            $"an action with a route attribute is reached by that route alone, not as {names}",
            $"Request {route}, or put [action] in the route."));

    private static bool IsLeftToFillIn(PathRepair repair) => repair.Path.EndsWith('}');

    private static IEnumerable<RouteEndpoint> Candidates(RoutedRequest routed)
    {
        // MapStaticAssets has several endpoints for each file, which matter only at their exact path.
        return routed.Endpoints.Where(endpoint => !RoutedRequest.IsFallback(endpoint)
            && endpoint != routed.Reached
            && (!RoutedRequest.IsStaticAsset(endpoint)
                || RoutePath.Same(endpoint.RoutePattern.RawText, routed.Path[1..])));
    }
}
