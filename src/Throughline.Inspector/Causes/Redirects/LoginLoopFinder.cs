using Throughline.Inspector.Causes.Routes;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Redirects;

/// <summary>Explains a login page that redirects to itself.</summary>
internal sealed class LoginLoopFinder : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (Redirect.Of(trace, request) is not { By.Stage.Kind: StageKind.Authorization } redirect
            || !redirect.ComesBack(trace))
        {
            yield break;
        }

        var message = $"Authorization sends those whom it refuses to {trace.Path}, and refuses them there too. "
            + "This will loop.";
        var fix = "Put [AllowAnonymous] or AllowAnonymous() on that page. A fallback policy covers it otherwise.";
        if (OnlyFallbacksFit(new RoutedRequest(trace, request)))
        {
            message += " No route has that path, so it went to a fallback route, which is protected.";
            fix = "Map a page there that allows anonymous users, or set the cookie's LoginPath to one that does.";
        }

        yield return new TraceCause("login-loop", redirect.By.Stage.Name, message, fix)
        {
            Link = DocsLinks.Authorization,
        };
    }

    /// <summary>Asks the routes, because MapFallbackToController swaps its endpoint for the action's own.</summary>
    private static bool OnlyFallbacksFit(RoutedRequest routed)
    {
        var fitting = routed.Endpoints
            .Where(endpoint => RoutePath.Of(endpoint.RoutePattern).Match(routed.Path) is not null)
            .ToList();
        return routed.Last?.Endpoint is not null && fitting.Count > 0 && fitting.TrueForAll(RoutedRequest.IsFallback);
    }
}
