using System.Reflection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector;

/// <summary>Where the app called <c>UsePipelineInspector</c>.</summary>
/// <param name="Builder">The builder that the app adds its own middleware to.</param>
/// <param name="Caller">The method that made the call. The lab has none.</param>
/// <param name="StagesBefore">How many stages the builder already had.</param>
internal sealed record AttachedApp(IApplicationBuilder Builder, MethodBase? Caller, int StagesBefore);

/// <summary>Everything that the inspector knows about one app. Only the last layer may use this singleton.</summary>
internal sealed class Inspection(
    IOptions<PipelineInspectorOptions> options, IHostEnvironment environment, FindingLog findings, CheckGaps gaps)
{
    private readonly CodeLines _codeLines = new();
    private (AppDescription App, IServiceProvider Services)? _built;
    private TraceRows? _traceRows;

    public PipelineInspectorOptions Options { get; } = options.Value;

    public bool IsDevelopment => environment.IsDevelopment();

    public bool IsEnabled => Options.Enabled ?? IsDevelopment;

    public string Application => environment.ApplicationName;

    /// <summary>Null until the app calls <c>UsePipelineInspector</c>.</summary>
    public AttachedApp? App { get; private set; }

    /// <summary>
    /// How to reach a builder's list of middleware. A test swaps it, to stand in for a runtime that has none.
    /// </summary>
    public Func<IApplicationBuilder, Components?> ComponentsOf { get; set; } = Components.Of;

    /// <summary>
    /// In the order that a request meets them, each branch right after the stage that opens it.
    /// Empty until the pipeline is built.
    /// </summary>
    public IReadOnlyList<Stage> Stages { get; set; } = [];

    public SourceMap? Source { get; set; }

    /// <summary>Why the stages cannot be seen, if they cannot.</summary>
    public string? Limitation { get; set; }

    public TraceHistory History { get; } = new(options.Value.MaxTraces, options.Value.MaxBytes);

    public CheckGaps Gaps => gaps;

    public FindingLog Findings => findings;

    /// <summary>Gives the stages of a lab app their lines, because it has no source to read.</summary>
    public Action<IReadOnlyList<Stage>>? PlaceLabStages { get; private set; }

    /// <summary>Called once the order is checked. <c>throughline check</c> reports here.</summary>
    public Action? Examined { get; set; }

    /// <summary>The built pipeline, with the inspector at its head. Null while the inspector is off.</summary>
    public RequestDelegate? Pipeline { get; set; }

    /// <summary>If false, requests are traced but nothing is served under <c>/_pipeline</c>.</summary>
    public bool ServesPages { get; set; } = true;

    /// <summary>Wraps the inspector's own middleware. What it adds is no stage, and no trace shows it.</summary>
    public Func<RequestDelegate, RequestDelegate> Surround { get; set; } = inspector => inspector;

    public bool IsLab => PlaceLabStages is not null;

    /// <summary>Called once the pipeline is built, so that its endpoints can be listed.</summary>
    public void Describe(AppDescription app, IServiceProvider services)
    {
        _built = (app, services);
        _traceRows = new TraceRows(app, services);
    }

    /// <summary>Lists them anew each time, because a proxy's routes can change while the app runs.</summary>
    public List<EndpointRow> ListEndpoints()
    {
        if (Limitation is null && _built is var (app, services))
        {
            return EndpointMap.Build(app, services, _codeLines);
        }

        return [EndpointMap.CouldNotList("the endpoints", Limitation ?? "The pipeline has not been built.")];
    }

    /// <inheritdoc cref="TraceRows.Of"/>
    public RowName? RowOf(Trace trace) => _traceRows?.Of(trace);

    public void Attach(IApplicationBuilder app, MethodBase? caller, int? stagesBefore = null)
    {
        // Only the first call counts.
        if (App is not null)
        {
            return;
        }

        App = new AttachedApp(app, caller, stagesBefore ?? ComponentsOf(app)?.Count ?? 0);

        // Starts listening before the app's first query, because EF Core remembers for a while that
        // nobody was listening.
        foreach (var source in app.ApplicationServices.GetServices<IEventSource>())
        {
            source.Listen(app.ApplicationServices);
        }
    }

    public void AttachLab(IApplicationBuilder app, Action<IReadOnlyList<Stage>> place)
    {
        PlaceLabStages = place;
        Attach(app, caller: null);
    }
}
