using System.Reflection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector;

/// <summary>Everything that the inspector knows about one app.</summary>
internal sealed class Inspection(IOptions<PipelineInspectorOptions> options, IHostEnvironment environment, ILogger<FindingLog> logger) : IDisposable
{
    private SqlEvents? _sql;

    public PipelineInspectorOptions Options { get; } = options.Value;

    public bool IsDevelopment => environment.IsDevelopment();

    public bool IsEnabled => Options.Enabled ?? IsDevelopment;

    public string Application => environment.ApplicationName;

    /// <summary>The builder that the app adds its own stages to, and the method in which it does so.</summary>
    public (IApplicationBuilder Builder, MethodBase? Caller, int StagesBefore)? App { get; private set; }

    /// <summary>How to reach a builder's list of stages. A test swaps it, to stand in for a runtime that has none.</summary>
    public Func<IApplicationBuilder, Components?> ComponentsOf { get; set; } = Components.Of;

    /// <summary>In effective order, each branch right after the stage that opens it. Empty until the pipeline is built.</summary>
    public IReadOnlyList<Stage> Stages { get; set; } = [];

    public SourceMap? Source { get; set; }

    /// <summary>Why the stages cannot be seen, if they cannot.</summary>
    public string? Limitation { get; set; }

    public TraceHistory History { get; } = new(options.Value.MaxTraces, options.Value.MaxBytes);

    public FindingLog Findings { get; } = new(options.Value.Suppress, logger);

    /// <summary>Set for a lab app, which has no source to read and tells its stages their lines itself.</summary>
    public Action<IReadOnlyList<Stage>>? PlaceLabStages { get; private set; }

    public bool IsLab => PlaceLabStages is not null;

    /// <summary>The assembly whose middleware the order check may read.</summary>
    public Assembly? OwnAssembly => IsLab ? typeof(Inspection).Assembly : App?.Caller?.Module.Assembly;

    /// <summary>Events and log lines come with no request. The one that is running is known by the async flow.</summary>
    public AsyncLocal<Recorder?> Ambient { get; } = new();

    public void Attach(IApplicationBuilder app, MethodBase? caller)
    {
        App ??= (app, caller, ComponentsOf(app)?.Count ?? 0);

        // Now, before the app's first query: EF Core remembers for a while that nobody was listening.
        _sql ??= new SqlEvents(Ambient);
    }

    public void AttachLab(IApplicationBuilder app, Action<IReadOnlyList<Stage>> place)
    {
        PlaceLabStages = place;
        Attach(app, caller: null);
    }

    public void Dispose() => _sql?.Dispose();
}
