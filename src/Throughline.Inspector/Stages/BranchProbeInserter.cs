using System.Reflection;
using Microsoft.AspNetCore.Builder.Extensions;
using Throughline.Inspector.Order;

namespace Throughline.Inspector.Stages;

/// <summary>
/// Puts probes into the branch of a <c>Map</c>, <c>MapWhen</c> or <c>UseWhen</c>. A branch is already
/// built when the inspector meets it, so this follows the chain of "next" fields and replaces each.
/// </summary>
internal static class BranchProbeInserter
{
    /// <summary>Lists and probes the stages of the branch, if this stage opens one.</summary>
    public static void Weave(Stage stage, RequestDelegate built) => Weave(stage, built, rejoin: null);

    private static void Weave(Stage stage, RequestDelegate built, Rejoin? rejoin)
    {
        stage.Branch.Clear();
        if (stage.Kind == StageKind.Map)
        {
            var options = Closures.Find<MapOptions>(stage.Instance);
            if (options?.Branch is not null)
            {
                options.Branch = AddProbes(options.Branch, stage, rejoin: null);
            }
        }
        else if (stage.Kind == StageKind.MapWhen)
        {
            var options = Closures.Find<MapWhenOptions>(stage.Instance);
            if (options?.Branch is not null)
            {
                options.Branch = AddProbes(options.Branch, stage, rejoin: null);
            }
        }
        else if (stage.Kind == StageKind.UseWhen)
        {
            // UseWhen has no options. Its lambda keeps the branch in a captured variable.
            var branch = FindLinks(built.Target).FirstOrDefault(link => link.Field.Name == "branch");
            if (branch is not null)
            {
                branch.PointAt(AddProbes(branch.Target, stage, rejoin));
            }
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

        var next = FindNext(stage.Instance ?? built.Target);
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

    /// <summary>The field that holds "next": the one with a name like that, or else the first.</summary>
    private static Link? FindNext(object? middleware)
    {
        var links = FindLinks(middleware);
        return links.Find(link => IsNamedLikeNext(link.Field.Name)) ?? links.FirstOrDefault();
    }

    // UseWhen calls it "main".
    private static bool IsNamedLikeNext(string name) =>
        name.Contains("next", StringComparison.OrdinalIgnoreCase) || name == "main";

    private static List<Link> FindLinks(object? middleware)
    {
        List<Link> links = [];
        foreach (var (owner, field, value) in Closures.Captured(middleware))
        {
            if (value is RequestDelegate target)
            {
                links.Add(new Link(owner, field, target));
            }
        }

        return links;
    }

    /// <summary>A field by which one middleware calls another.</summary>
    /// <param name="Target">What the field held when it was found.</param>
    private sealed record Link(object Owner, FieldInfo Field, RequestDelegate Target)
    {
        public void PointAt(RequestDelegate replacement) => Field.SetValue(Owner, replacement);
    }

    /// <summary>What a UseWhen branch runs into at its end, before and after that got a probe.</summary>
    private sealed record Rejoin(RequestDelegate Original, RequestDelegate Probed);
}
