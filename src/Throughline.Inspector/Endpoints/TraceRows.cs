using System.Collections.Concurrent;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Endpoints;

/// <summary>With a request's method, this picks out one row of the map.</summary>
internal sealed record RowName(string Route, string Handler);

/// <summary>Says which row of the map a trace belongs to, without building the map.</summary>
internal sealed class TraceRows(AppDescription app, IServiceProvider services)
{
    private readonly EndpointHandlers _handlers = new(app);
    private readonly ConcurrentDictionary<Stage, List<EndpointRow>> _stageRows = new();

    /// <summary>The stage that served the request, or else its endpoint, even if a guard refused it.</summary>
    /// <returns>Null if the request matched nothing.</returns>
    public RowName? Of(Trace trace)
    {
        RowName? name = null;
        services.GetRequiredService<CheckGaps>()
            .Attempt("which endpoint a trace belongs to", () => name = OfStage(trace) ?? OfEndpoint(trace.Reach));
        return name;
    }

    private RowName? OfStage(Trace trace)
    {
        var rows = trace.Reach?.Answerer is { } stage ? _stageRows.GetOrAdd(stage, RowsOf) : [];

        // The authentication stage has a row for each callback.
        var row = rows is [var only]
            ? only
            : rows.Find(each => trace.Path.EndsWith(each.Route, StringComparison.OrdinalIgnoreCase));
        return row is null ? null : new RowName(row.Route, row.Handler);
    }

    private List<EndpointRow> RowsOf(Stage stage)
    {
        var pipelines = new PipelineFlattener(services, app.OwnAssembly).Find(app.Stages);
        var pipeline = pipelines.FirstOrDefault(each => each.AllStages.Contains(stage));
        return pipeline is null ? [] : [.. StageRows.Of(stage, pipeline)];
    }

    private RowName? OfEndpoint(TraceReach? reach)
    {
        if (reach is not { Matched: RouteEndpoint endpoint, Routing: { } routing })
        {
            return null;
        }

        var branch = BranchPath.Of(routing);
        var route = branch.Before(RouteText.Of(endpoint.RoutePattern, services));
        return new RowName(route, branch.Qualify(_handlers.Of(endpoint).Name));
    }
}
