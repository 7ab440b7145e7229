using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A response is a 200 until something says otherwise.</summary>
internal static class SwallowRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        var hiders = pipeline.Stages.Where(stage => pipeline.ModelOf(stage) is { IsOwn: true, HidesFailures: true });
        foreach (var stage in hiders)
        {
            var isCaughtBelow = pipeline.Stages.Below(stage)
                .Any(below => below.Parent == stage.Parent && AnswersEveryException(pipeline, below));
            yield return Catalog.ExceptionSwallowed.About(
                $"{stage.NameAndLine()} catches exceptions from below it, and neither throws nor sets a status.",
                [stage.Name],
                isCaughtBelow ? FindingSeverity.Note : FindingSeverity.Warning);
        }
    }

    private static bool AnswersEveryException(FlatPipeline pipeline, Stage stage) =>
        stage.Kind is StageKind.ExceptionHandler or StageKind.DeveloperExceptionPage
        || pipeline.ModelOf(stage).CatchesEverything;
}
