using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage that can refuse requests protects only what stands below it.</summary>
internal static class GuardRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. GuardAfterEndpoints(pipeline),
        .. GuardAfterTerminal(pipeline),
    ];

    /// <summary>Whether a stage below the endpoints can refuse requests, and has nothing left to guard.</summary>
    public static bool GuardsNothing(FlatPipeline pipeline, Stage stage)
    {
        var guardsFallback = pipeline.AllStages.Below(stage).Any(below => MayAnswer(pipeline, below));
        var alsoRunsAbove = pipeline.Stages.Exists(above => above.Code == stage.Code);
        return IsCustomGuard(pipeline, stage) && pipeline.Endpoints.Count > 0 && !guardsFallback && !alsoRunsAbove;
    }

    private static IEnumerable<Finding> GuardAfterEndpoints(FlatPipeline pipeline)
    {
        var stagesInBranches = pipeline.AllStages.Skip(pipeline.Stages.Count);
        foreach (var stage in stagesInBranches.Where(stage => GuardsNothing(pipeline, stage)))
        {
            yield return new StagePair(pipeline.Stages.Last(), stage).ToFinding(
                Catalog.GuardNeverReached,
                symptom: $"An endpoint never calls the next stage, so {stage.Name} cannot refuse a request for one.");
        }
    }

    // A Run has a rule of its own. This is for a class that never calls "next", such as a gateway.
    private static IEnumerable<Finding> GuardAfterTerminal(FlatPipeline pipeline)
    {
        var terminal = pipeline.Stages.Find(stage =>
            stage.Kind != StageKind.Run && stage.Parent?.Kind != StageKind.UseWhen
                && pipeline.ModelOf(stage).IsTerminal);
        if (terminal is null)
        {
            yield break;
        }

        var guards = pipeline.Stages.Below(terminal)
            .Where(stage => !stage.IsImplicit && pipeline.ModelOf(stage).Refuses);
        foreach (var stage in guards)
        {
            yield return new StagePair(terminal, stage).ToFinding(
                Catalog.GuardNeverReached,
                symptom: $"It answers every request and never calls the next stage, so {stage.Name} refuses none.");
        }
    }

    // A stage that also serves something, as a dashboard does, refuses only requests for that.
    private static bool IsCustomGuard(FlatPipeline pipeline, Stage stage)
    {
        var model = pipeline.ModelOf(stage);
        return stage.IsCustomOrInline() && !stage.IsImplicit && model.Refuses && !model.Serves && !model.IsTerminal;
    }

    private static bool MayAnswer(FlatPipeline pipeline, Stage stage)
    {
        var model = pipeline.ModelOf(stage);
        var opensPipeline = stage.Kind is StageKind.Map or StageKind.MapWhen or StageKind.Routing;
        var isUnread = stage.IsCustomOrInline() && ReferenceEquals(model, StageModel.Unknown);
        return !stage.IsImplicit && (opensPipeline || isUnread || model.Serves || model.IsTerminal);
    }
}
