using System.Text.Json;
using Throughline.Inspector.Lab;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Web;

/// <summary>Everything under <c>/_pipeline</c>. It does its own routing, because the app's may be missing or broken.</summary>
internal sealed class InspectorPages(Inspection inspection, AccessGuard guard)
{
    private static readonly PathString Root = "/_pipeline";

    // The inspector stands ahead of UsePathBase, so it has to know the prefixes that stage would remove.
    private readonly PathString[] _pathBases =
        [PathString.Empty, .. inspection.Stages.Where(stage => stage.Kind == "PathBase").Select(stage => Closures.Find<PathString>(stage.Instance))];

    public bool TryMatch(HttpContext context, out PathString rest)
    {
        foreach (var pathBase in _pathBases)
        {
            if (context.Request.Path.StartsWithSegments(pathBase, out var inApp) && inApp.StartsWithSegments(Root, out rest))
            {
                (context.Request.PathBase, context.Request.Path) = (context.Request.PathBase + pathBase, inApp);
                return true;
            }
        }

        rest = default;
        return false;
    }

    public async Task ServeAsync(HttpContext context, PathString rest)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        // A cookie renewed here would be made before forwarded headers are read, and so could lose its Secure flag.
        var admitted = false;
        context.Response.OnStarting(() => Task.FromResult(admitted && headers.Remove("Set-Cookie")));
        if (admitted = await guard.AdmitAsync(context))
        {
            await (await RouteAsync(context, rest.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries))).ExecuteAsync(context);
        }
    }

    private async Task<IResult> RouteAsync(HttpContext context, string[] path) => (context.Request.Method, path) switch
    {
        (not ("GET" or "HEAD"), _) => Results.StatusCode(StatusCodes.Status405MethodNotAllowed),
        (_, []) => Assets.Page("index.html", context.Request.PathBase + Root),
        (_, ["lab"]) => Assets.Page("lab.html", context.Request.PathBase + Root),
        (_, ["assets", var name]) => Assets.File(name),
        (_, ["api", "stages"]) => Json(StageView.Of(inspection.Stages)),
        (_, ["api", "pipeline"]) => Json(new PipelineView(
            inspection.Application, inspection.Limitation, inspection.Source?.File, inspection.Source?.Lines, StageView.Of(inspection.Stages))),
        (_, ["api", "findings"]) => Json(inspection.Findings.All),
        (_, ["api", "lab"]) => Json(LabApi.Catalogue),
        (_, ["api", "lab", "run"]) => await LabApi.RunAsync(context),
        (_, ["api", "traces"]) => Json(inspection.History.NewestFirst().Select(trace =>
            new { trace.Id, trace.StartedAt, trace.Method, trace.Path, trace.Query, trace.Tag, trace.Complete, trace.Status, trace.TotalMs, trace.AnsweredBy, trace.CacheHit })),
        (_, ["api", "traces", var id]) => await inspection.History.FindAsync(id) is { } trace ? Json(trace) : Results.NotFound(),
        (_, ["api", "traces", var id, "mermaid"]) => await inspection.History.FindAsync(id) is { } trace ? Results.Text(Mermaid.Draw(trace)) : Results.NotFound(),
        _ => Results.NotFound(),
    };

    // Options of its own: the app may have changed the default naming.
    private static IResult Json(object value) => Results.Json(value, JsonSerializerOptions.Web);
}
