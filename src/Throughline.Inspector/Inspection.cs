using System.Reflection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector;

/// <summary>Everything that the inspector knows about one app.</summary>
internal sealed class Inspection(IOptions<PipelineInspectorOptions> options, IHostEnvironment environment)
{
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

    public void Attach(IApplicationBuilder app, MethodBase? caller) => App ??= (app, caller, ComponentsOf(app)?.Count ?? 0);
}
