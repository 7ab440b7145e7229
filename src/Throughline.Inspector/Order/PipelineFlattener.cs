using System.Reflection;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Lists every way through a pipeline: the main line, then one for each Map or MapWhen.</summary>
internal sealed class PipelineFlattener(IServiceProvider services, Assembly? ownAssembly)
{
    public IEnumerable<FlatPipeline> Find(IReadOnlyList<Stage> stages)
    {
        var mainLine = stages.Where(stage => stage.Parent is null);
        return PipelineAndItsBranches([.. Flatten(mainLine)], branch: null);
    }

    private IEnumerable<FlatPipeline> PipelineAndItsBranches(List<Stage> stages, Stage? branch)
    {
        yield return new FlatPipeline(stages, branch, services, ownAssembly);

        foreach (var stage in stages)
        {
            // A Map above this branch has been given its pipeline already.
            var opensBranch = stage.Kind is StageKind.Map or StageKind.MapWhen;
            var isInThisBranch = branch is null || stage.Index > branch.Index;
            if (!opensBranch || !isInThisBranch)
            {
                continue;
            }

            var above = stages.TakeWhile(other => other != stage);
            foreach (var pipeline in PipelineAndItsBranches([.. above, .. Flatten(stage.Branch)], stage))
            {
                yield return pipeline;
            }
        }
    }

    /// <summary>Replaces each UseWhen with the stages of its branch, as if it were always taken.</summary>
    private static List<Stage> Flatten(IEnumerable<Stage> stages)
    {
        List<Stage> flat = [];
        foreach (var stage in stages)
        {
            if (stage.Kind == StageKind.UseWhen)
            {
                flat.AddRange(Flatten(stage.Branch));
            }
            else
            {
                flat.Add(stage);
            }
        }

        return flat;
    }
}
