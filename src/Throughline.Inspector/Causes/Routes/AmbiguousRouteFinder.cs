using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Names the routes that routing could not choose between.</summary>
internal sealed class AmbiguousRouteFinder(RouteConditions conditions, EndpointLabels labels) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (request.Thrower?.Thrown is not { } thrown || thrown.GetType().Name != "AmbiguousMatchException")
        {
            return [];
        }

        // The message lists the endpoints, one to a line. Other routes to the same action have the same name.
        var routed = new RoutedRequest(trace, request);
        var names = thrown.Message.Split('\n', StringSplitOptions.TrimEntries);

        // A stage such as PathBase routes by itself, so the request may have passed no routing stage.
        var tied = request.App.Stages
            .SelectMany(stage => FrameworkState.Endpoints(stage.Instance))
            .OfType<RouteEndpoint>()
            .Distinct()
            .Where(endpoint => names.Contains(endpoint.DisplayName)
                && RoutePath.Of(endpoint.RoutePattern).Match(routed.Path) is { } values
                && conditions.FirstUnmet(endpoint, values, routed.Http) is null)
            .ToList();
        if (tied.Count < 2)
        {
            return [];
        }

        var routes = string.Join(" and ", tied.Select(endpoint => labels.Of(endpoint, request.App)));
        var cause = new TraceCause(
            "route-ambiguous",
            routed.RoutingStage,
            $"{routes} fit {routed.Http.Method} {routed.Path} equally well, so routing ran none of them.",
            "Remove one, or tell them apart by path, method or a constraint. A parameter's name does not count.");
        return [cause with { Source = labels.LineOf(tied[^1], request.App), Link = DocsLinks.Routing }];
    }
}
