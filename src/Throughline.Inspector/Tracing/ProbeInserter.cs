using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Lists the stages, and puts a <see cref="Probe"/> before each as the pipeline is built.
/// </summary>
internal sealed class ProbeInserter(Func<IApplicationBuilder, Components?> componentsOf, CheckGaps gaps)
{
    /// <summary>The host's component 0 is the inspector's own middleware, which gets no probe.</summary>
    private const int FirstStage = 1;

    private readonly List<Stage> _stages = [];

    /// <summary>Whether the pipeline will serve no request. A stage that cannot be built is then left out.</summary>
    public bool IsForCheckOnly { get; set; }

    /// <param name="host">The outermost builder.</param>
    /// <param name="app">The builder that the app adds its middleware to.</param>
    /// <param name="stagesBefore">How many components that had when the app's own code began.</param>
    /// <returns>False if this runtime keeps its middleware somewhere else.</returns>
    public bool TryWeave(IApplicationBuilder host, IApplicationBuilder app, int stagesBefore)
    {
        var hostComponents = componentsOf(host);
        var appComponents = componentsOf(app);
        if (hostComponents is null || appComponents is null)
        {
            return false;
        }

        if (app is WebApplication)
        {
            return TryWeaveWebApplication(hostComponents, appComponents, app);
        }

        // A Startup class adds to the host's own builder, so there is only one list.
        AddProbes(hostComponents, FirstStage.., i => new Stage(parent: null, isImplicit: i < stagesBefore));
        return true;
    }

    /// <summary>Numbers the stages and returns them all. Call it once the pipeline is built.</summary>
    public IReadOnlyList<Stage> Finish()
    {
        var all = _stages.SelectMany(stage => stage.WithBranches()).ToList();
        for (var i = 0; i < all.Count; i++)
        {
            all[i].Index = i;
        }

        return all;
    }

    /// <summary>
    /// A WebApplication has a list of its own, which the host adds as one component. The components
    /// around that one are what the host adds by itself.
    /// </summary>
    private bool TryWeaveWebApplication(
        Components hostComponents, Components appComponents, IApplicationBuilder app)
    {
        var appIndex = hostComponents.ToList().FindIndex(factory => FrameworkState.AppBuiltBy(factory) == app);
        if (appIndex < 0)
        {
            return false;
        }

        AddProbes(hostComponents, FirstStage..appIndex, _ => new Stage(parent: null, isImplicit: true));
        AddProbes(appComponents, .., _ => new Stage(parent: null, isImplicit: false) { CanReroute = true });
        AddProbes(hostComponents, (appIndex + 1).., _ => new Stage(parent: null, isImplicit: true));
        return true;
    }

    /// <summary>Replaces each component in the range with one that builds the same behind a probe.</summary>
    private void AddProbes(Components components, Range range, Func<int, Stage> stageAt)
    {
        var (first, count) = range.GetOffsetAndLength(components.Count);
        foreach (var index in Enumerable.Range(first, count))
        {
            var stage = stageAt(index);
            var factory = components[index];
            _stages.Add(stage);
            components[index] = next =>
            {
                if (Build(stage, factory, next) is not { } built)
                {
                    return new Probe(stage, next).InvokeAsync;
                }

                gaps.Attempt("what a stage is", () => StageNames.Describe(stage, factory, built));
                gaps.Attempt($"the branch of {stage.Name}", () => BranchProbeInserter.Weave(stage, built));
                gaps.Attempt("the stages inside routing", () => AddStagesInside(stage, next));
                return new Probe(stage, built).InvokeAsync;
            };
        }
    }

    private void AddStagesInside(Stage stage, RequestDelegate next)
    {
        // An app may build its pipeline more than once.
        _stages.RemoveAll(other => other.RunsInside == stage);
        _stages.InsertRange(_stages.IndexOf(stage) + 1, RoutingProbeInserter.Weave(stage, next));
    }

    private RequestDelegate? Build(Stage stage, Func<RequestDelegate, RequestDelegate> factory, RequestDelegate next)
    {
        try
        {
            return factory(next);
        }
        catch (InvalidOperationException failure) when (IsForCheckOnly && IsFromContainer(failure, factory))
        {
            StageNames.DescribeUnbuilt(stage, factory, failure);
            return null;
        }
    }

    // What a constructor itself throws is no fault of wiring, and its stack trace is needed.
    private static bool IsFromContainer(Exception failure, Delegate factory) =>
        MiddlewareClasses.IsUseMiddleware(factory)
        && (failure.Source == typeof(ServiceProvider).Assembly.GetName().Name
            || failure.Source == typeof(ActivatorUtilities).Assembly.GetName().Name
            || failure.Source == typeof(UseMiddlewareExtensions).Assembly.GetName().Name);
}
