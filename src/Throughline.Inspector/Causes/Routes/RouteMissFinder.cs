using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Order;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Explains a request that no route took, or that a fallback took in a route's place.</summary>
internal sealed class RouteMissFinder(NearRoutes nearRoutes, EndpointLabels labels) : ICauseFinder
{
    private const int MostRoutes = 3;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var routed = new RoutedRequest(trace, request);
        if (routed.IsUnanswered || routed.IsRefusedByRouting)
        {
            var causes = Explain(nearRoutes.Find(routed), "No endpoint matched.", routed, request);
            return causes.Concat(RefusedByFallback(routed, request)).Concat(TakenForFile(routed, request));
        }

        if (routed.ReachedFallback)
        {
            return FallbackWon(routed, request);
        }

        return routed.IsNotFoundByEndpoint ? NotFoundByEndpoint(routed, request) : [];
    }

    private IEnumerable<TraceCause> Explain(
        IEnumerable<NearRoute> routes, string outcome, RoutedRequest routed, FinishedRequest request) =>
        routes
            .Select(near => new TraceCause(
                near.Mismatch.Kind,
                routed.RoutingStage,
                $"{outcome} {labels.Of(near.Endpoint, request.App)} came close, but {near.Mismatch.Reason}.",
                near.Mismatch.Fix)
            {
                Source = labels.LineOf(near.Endpoint, request.App),
                Link = DocsLinks.Routing,
            })
            .Distinct()
            .Take(MostRoutes);

    /// <summary>Routing tests the method before any constraint, so a fallback turns a 404 into a 405.</summary>
    private IEnumerable<TraceCause> RefusedByFallback(RoutedRequest routed, FinishedRequest request)
    {
        if (routed.Last?.StatusAtExit != StatusCodes.Status405MethodNotAllowed || nearRoutes.RuledOut(routed).Any())
        {
            return [];
        }

        return routed.Endpoints
            .Where(endpoint => RoutedRequest.IsFallback(endpoint)
                && RoutePath.Of(endpoint.RoutePattern).Match(routed.Path) is not null
                && RouteConditions.Method(endpoint, routed.Http) is not null)
            .Take(1)
            .Select(fallback => new TraceCause(
                "fallback-method",
                routed.RoutingStage,
                $"No route has the path {routed.Path}. It is not a 404 only because the fallback "
                    + $"{labels.Of(fallback, request.App)} fits the path, and does not take {routed.Http.Method}.",
                "Correct the path, or map a route for it.")
            {
                Link = DocsLinks.Routing,
            });
    }

    /// <summary>A missing image or script is rightly a 404, so only a request for a page is explained.</summary>
    private IEnumerable<TraceCause> TakenForFile(RoutedRequest routed, FinishedRequest request)
    {
        if (!routed.IsUnanswered || !routed.WantsPage || !Path.HasExtension(routed.Path))
        {
            return [];
        }

        return routed.Endpoints
            .Where(endpoint => RoutedRequest.IsFallback(endpoint)
                && endpoint.RoutePattern.RawText?.EndsWith(":nonfile}", StringComparison.Ordinal) == true
                && RoutePath.Of(endpoint.RoutePattern).Match(routed.Path) is not null)
            .Take(1)
            .Select(fallback => new TraceCause(
                "fallback-file-name",
                routed.RoutingStage,
                $"No endpoint matched. The fallback {labels.Of(fallback, request.App)} passed over {routed.Path}, "
                    + "because a dot in the last segment makes it look like a file's name.",
                "If it is a page, map a fallback for it with a pattern that has no :nonfile, such as /users/{name}.")
            {
                Source = labels.LineOf(fallback, request.App),
                Link = DocsLinks.Routing,
            });
    }

    private List<TraceCause> FallbackWon(RoutedRequest routed, FinishedRequest request)
    {
        // A browser that opens a page of a single-page app is what a fallback is for.
        var isUnderApi = routed.Last!.Path.StartsWithSegments("/api");
        if (routed.WantsPage && !isUnderApi && !routed.IsNotFoundByEndpoint)
        {
            return [];
        }

        var fallback = (RouteEndpoint)routed.Reached!;
        var isHtml = request.Context.Response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;
        var outcome = $"The fallback {labels.Of(fallback, request.App)} answered{(isHtml ? " with HTML" : "")}, "
            + "because no other route matched.";
        var causes = Explain(nearRoutes.Find(routed), outcome, routed, request)
            .Select(cause => cause with { Kind = "fallback-won" })
            .ToList();
        if (causes.Count == 0 && isUnderApi && isHtml && !routed.IsNotFoundByEndpoint)
        {
            var fix = "Correct the path. To answer 404 under /api, add "
                + "app.MapFallback(\"/api/{**rest}\", () => Results.NotFound()).";
            causes.Add(new TraceCause("fallback-won", routed.RoutingStage, outcome, fix)
            {
                Source = labels.LineOf(fallback, request.App),
                Link = DocsLinks.Routing,
            });
        }

        return causes;
    }

    private IEnumerable<TraceCause> NotFoundByEndpoint(RoutedRequest routed, FinishedRequest request)
    {
        var endpoint = (RouteEndpoint)routed.Reached!;
        var label = labels.Of(endpoint, request.App);
        yield return new TraceCause(
            "endpoint-not-found",
            routed.Last!.Stage.Name,
            $"The route {label} matched, and its endpoint answered 404 itself.",
            "Look at what the endpoint and its filters look up, and with which route values.")
        {
            Source = labels.LineOf(endpoint, request.App),
            Link = DocsLinks.Routing,
        };

        // A catch-all also gets the requests that were meant for other routes.
        var lost = endpoint.IsCatchAll() ? nearRoutes.Find(routed) : [];
        foreach (var cause in Explain(lost, $"{label} took the request.", routed, request))
        {
            yield return cause;
        }
    }
}
