using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Web;

/// <summary>The data that the inspector's pages fetch, under <c>/_pipeline/api</c>.</summary>
internal sealed class InspectorApi(
    Inspection inspection, Func<object> labCatalogue, Func<HttpContext, Task<IResult>> runLab)
{
    /// <param name="segments">The parts of the path after <c>api</c>.</param>
    public async Task<IResult> RouteAsync(HttpContext context, string[] segments)
    {
        return segments switch
        {
            ["stages"] => Json(StageView.Of(inspection.Stages)),
            ["pipeline"] => Json(PipelineView.Of(inspection)),
            ["endpoints"] => ListEndpoints(context.Request.Query),
            ["findings"] => Json(inspection.Findings.All),
            ["lab"] => Json(labCatalogue()),
            ["lab", "run"] => await runLab(context),
            ["traces"] => ListTraces(),
            ["traces", var id] => await ShowTraceAsync(id, Json),
            ["traces", var id, "mermaid"] => await ShowTraceAsync(id, trace => Results.Text(Mermaid.Draw(trace))),
            _ => Results.NotFound(),
        };
    }

    private IResult ListEndpoints(IQueryCollection parameters)
    {
        var query = new EndpointQuery(parameters["q"], parameters["method"], parameters["access"]);
        return query.Error is { } error
            ? Results.Text(error, statusCode: StatusCodes.Status400BadRequest)
            : Json(query.Apply(inspection.ListEndpoints()));
    }

    private IResult ListTraces() => Json(inspection.History.NewestFirst().Select(Summarize));

    private object Summarize(Trace trace)
    {
        var row = inspection.RowOf(trace);
        return new
        {
            trace.Id,
            trace.StartedAt,
            trace.Method,
            trace.Path,
            trace.Query,
            trace.Tag,
            trace.Complete,
            trace.Status,
            trace.TotalMs,
            trace.AnsweredBy,
            trace.CacheHit,
            Cause = trace.Causes.Count == 0 ? null : trace.Causes[0].Message,
            row?.Route,
            row?.Handler,
        };
    }

    private async Task<IResult> ShowTraceAsync(string id, Func<Trace, IResult> show) =>
        await inspection.History.FindAsync(id) is { } trace ? show(trace) : Results.NotFound();

    // Names its own JSON options, because the app may have changed how properties are named.
    private static IResult Json(object value) => Results.Json(value, InspectorJson.Options);
}
