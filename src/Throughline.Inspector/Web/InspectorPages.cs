using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Web;

/// <summary>
/// Serves everything under <c>/_pipeline</c>. It does its own routing, because the app's may be missing
/// or broken.
/// </summary>
internal sealed class InspectorPages(
    Inspection inspection, AccessGuard guard, InspectorApi api, TypedHeaders typedHeaders)
{
    private const string ContentSecurityPolicy =
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly PathString Root = "/_pipeline";

    private readonly List<PathString> _pathBases = FindPathBases(inspection);

    /// <summary>Whether the request is for the inspector. If so, this also sets its path base.</summary>
    /// <param name="pagePath">What follows <c>/_pipeline</c>.</param>
    public bool TryMatch(HttpContext context, out PathString pagePath)
    {
        var request = context.Request;
        foreach (var pathBase in _pathBases)
        {
            if (request.Path.StartsWithSegments(pathBase, out var pathInApp)
                && pathInApp.StartsWithSegments(Root, out pagePath))
            {
                request.PathBase += pathBase;
                request.Path = pathInApp;
                return true;
            }
        }

        pagePath = default;
        return false;
    }

    public async Task ServeAsync(HttpContext context, PathString pagePath)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        // Drops a sign-in cookie that authentication renews here. Forwarded headers have not been read,
        // so it could lose its Secure flag. Callbacks run last to first, so this one is added early.
        var isAdmitted = false;
        context.Response.OnStarting(() =>
        {
            if (isAdmitted)
            {
                headers.Remove("Set-Cookie");
            }

            return Task.CompletedTask;
        });

        isAdmitted = await guard.AdmitAsync(context);
        if (isAdmitted)
        {
            var result = await RouteAsync(context, pagePath);
            await result.ExecuteAsync(context);
        }
    }

    private async Task<IResult> RouteAsync(HttpContext context, PathString pagePath)
    {
        var isRead = context.Request.Method is "GET" or "HEAD";
        if (!isRead)
        {
            return Results.StatusCode(StatusCodes.Status405MethodNotAllowed);
        }

        var root = context.Request.PathBase + Root;
        var segments = pagePath.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return segments switch
        {
            [] => Assets.Page("index.html", root),
            ["endpoints"] => Assets.Page("endpoints.html", root),
            ["lab"] => Assets.Page("lab.html", root),
            ["assets", var name] => Assets.File(name),
            ["api", "ticket"] => Results.Json(typedHeaders.IssueTicket(), InspectorJson.Options),
            ["api", .. var apiSegments] => await api.RouteAsync(context, apiSegments),
            _ => Results.NotFound(),
        };
    }

    /// <summary>
    /// The prefixes that the app's <c>UsePathBase</c> calls would remove, after the empty one.
    /// The inspector stands ahead of that middleware, so it has to remove them itself.
    /// </summary>
    private static List<PathString> FindPathBases(Inspection inspection)
    {
        List<PathString> prefixes = [PathString.Empty];
        var middleware = inspection.Stages.Where(stage => stage.Kind == StageKind.PathBase)
            .Select(stage => stage.Instance);
        inspection.Gaps.Attempt("the path base", () => prefixes.AddRange(middleware.Select(FrameworkState.PathBase)));
        return prefixes;
    }
}
