using Microsoft.AspNetCore.Builder.Extensions;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Puts probes into the branch of a <c>Map</c>, <c>MapWhen</c> or <c>UseWhen</c>. A branch is already
/// built when the inspector meets it, so this follows the chain of "next" fields and replaces each.
/// </summary>
internal static class BranchProbeInserter
{
    /// <summary>Lists and probes the stages of the branch, if this stage opens one.</summary>
    public static void Weave(Stage stage, RequestDelegate built, Rejoin? rejoin = null)
    {
        stage.Branch.Clear();
        if (FrameworkState.OptionsOf<MapOptions>(stage.Instance) is { Branch: not null } map)
        {
            map.Branch = AddProbes(map.Branch, stage, rejoin: null);
        }
        else if (FrameworkState.OptionsOf<MapWhenOptions>(stage.Instance) is { Branch: not null } mapWhen)
        {
            mapWhen.Branch = AddProbes(mapWhen.Branch, stage, rejoin: null);
        }
        else if (stage.Kind == StageKind.UseWhen)
        {
            var branch = Link.ToBranch(built);
            branch.PointAt(AddProbes(branch.Target, stage, rejoin));
        }
    }

    /// <summary>Probes one middleware of a branch and all that follow it.</summary>
    /// <returns>What to call in place of <paramref name="built"/>.</returns>
    private static RequestDelegate AddProbes(RequestDelegate built, Stage parent, Rejoin? rejoin)
    {
        if (rejoin is not null && ReferenceEquals(built, rejoin.Original))
        {
            return rejoin.Probed;
        }

        // A branch ends where it rejoins the probed pipeline, or in the 404 that every builder adds.
        var isEndOfBranch = built.Target is Probe || built.Method.WrittenIn() == typeof(ApplicationBuilder);
        if (isEndOfBranch)
        {
            return built;
        }

        var stage = new Stage(parent, parent.IsImplicit);
        parent.Branch.Add(stage);
        StageNames.Describe(stage, factory: null, built);

        var next = Link.ToNext(stage.Instance ?? built.Target);
        if (next is not null && !ReferenceEquals(next.Target, built))
        {
            var probedNext = AddProbes(next.Target, parent, rejoin);
            next.PointAt(probedNext);
            Weave(stage, built, new Rejoin(next.Target, probedNext));
        }
        else if (stage.Kind == Stage.Inline && stage.Marks.Count == 0)
        {
            // A bare handler with no "next" was added by Run.
            StageNames.DescribeRun(stage, built);
        }

        return new Probe(stage, built).InvokeAsync;
    }

    /// <summary>What a UseWhen branch runs into at its end, before and after that got a probe.</summary>
    internal sealed record Rejoin(RequestDelegate Original, RequestDelegate Probed);
}
