using Microsoft.AspNetCore.Builder.Extensions;

namespace Throughline.Inspector.Stages;

/// <summary>Lists the stages, and puts a <see cref="Probe"/> in front of each as the pipeline is built.</summary>
internal sealed class Weaver(Func<IApplicationBuilder, Components?> componentsOf)
{
    private readonly List<Stage> _stages = [];

    /// <param name="host">The outermost builder. Its first component is the inspector's own.</param>
    /// <param name="app">The same builder in a Startup class. A WebApplication has another, which the host adds as one component.</param>
    /// <param name="stagesBefore">How many components the app's builder had when the app's own code began.</param>
    public bool TryWeave(IApplicationBuilder host, IApplicationBuilder app, int stagesBefore)
    {
        if (componentsOf(host) is not { } outer || componentsOf(app) is not { } inner)
        {
            return false;
        }

        var nested = app is WebApplication ? outer.ToList().FindIndex(factory => Holds(factory, app)) : (int?)null;
        if (nested < 0)
        {
            return false;
        }

        for (var i = 1; i < outer.Count; i++)
        {
            if (i != nested)
            {
                outer[i] = Wrap(outer[i], new Stage(parent: null, isImplicit: nested is not null || i < stagesBefore));
                continue;
            }

            for (var j = 0; j < inner.Count; j++)
            {
                inner[j] = Wrap(inner[j], new Stage(parent: null, isImplicit: false) { CanReroute = true });
            }
        }

        return true;
    }

    public IReadOnlyList<Stage> Finish()
    {
        List<Stage> all = [.. _stages.SelectMany(stage => stage.WithBranches())];
        foreach (var (index, stage) in all.Index())
        {
            stage.Index = index;
        }

        return all;
    }

    private static bool Holds(Delegate factory, IApplicationBuilder app) =>
        factory.Method.DeclaringType?.DeclaringType == typeof(WebApplicationBuilder) && Closures.Find<IApplicationBuilder>(factory.Target) == app;

    private Func<RequestDelegate, RequestDelegate> Wrap(Func<RequestDelegate, RequestDelegate> factory, Stage stage)
    {
        _stages.Add(stage);
        return next =>
        {
            var built = factory(next);
            StageNames.Describe(stage, factory, built);
            OpenBranch(stage, built, rejoin: null);
            return new Probe(stage, built).InvokeAsync;
        };
    }

    /// <param name="rejoin">What a UseWhen branch runs into at its end, before and after that was given a probe.</param>
    private static void OpenBranch(Stage stage, RequestDelegate built, (RequestDelegate Bare, RequestDelegate Probed)? rejoin)
    {
        stage.Branch.Clear();
        if (stage.Kind == "Map" && Closures.Find<MapOptions>(stage.Instance) is { Branch: { } mapped } map)
        {
            map.Branch = Splice(mapped, stage, null);
        }
        else if (stage.Kind == "MapWhen" && Closures.Find<MapWhenOptions>(stage.Instance) is { Branch: { } chosen } mapWhen)
        {
            mapWhen.Branch = Splice(chosen, stage, null);
        }
        else if (stage.Kind == "UseWhen"
            && Closures.Captured(built.Target).FirstOrDefault(field => field.Field.Name == "branch") is (var owner, var slot, RequestDelegate branch))
        {
            slot.SetValue(owner, Splice(branch, stage, rejoin));
        }
    }

    /// <summary>A branch is built before the inspector sees it, so this follows the chain of "next" fields and replaces each.</summary>
    private static RequestDelegate Splice(RequestDelegate built, Stage parent, (RequestDelegate Bare, RequestDelegate Probed)? rejoin)
    {
        if (rejoin is var (bare, probed) && ReferenceEquals(built, bare))
        {
            return probed;
        }

        if (built.Target is Probe || built.Method.WrittenIn() == typeof(ApplicationBuilder))
        {
            return built;
        }

        var stage = new Stage(parent, parent.IsImplicit);
        parent.Branch.Add(stage);
        StageNames.Describe(stage, factory: null, built);

        var (owner, slot, value) = Closures.Captured(stage.Instance ?? built.Target)
            .Where(field => field.Value is RequestDelegate)
            .OrderByDescending(field => field.Field.Name.Contains("next", StringComparison.OrdinalIgnoreCase) || field.Field.Name == "main")
            .FirstOrDefault();
        if (value is RequestDelegate next && !ReferenceEquals(next, built))
        {
            var probedNext = Splice(next, parent, rejoin);
            slot.SetValue(owner, probedNext);
            OpenBranch(stage, built, (next, probedNext));
        }
        else if (stage.Kind == Stage.Inline && stage.Marks is [])
        {
            StageNames.DescribeRun(stage, built);
        }

        return new Probe(stage, built).InvokeAsync;
    }
}
