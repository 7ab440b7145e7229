using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>With endpoint routing off, an action runs where <c>UseMvc</c> stands, and never calls "next".</summary>
internal static class MvcRules
{
    private static readonly string[] KindsThatActionsNeed =
    [
        StageKind.Authentication, StageKind.CookiePolicy, StageKind.Cors, StageKind.DeveloperExceptionPage,
        StageKind.ExceptionHandler, StageKind.ForwardedHeaders, StageKind.Hsts, StageKind.HttpLogging,
        StageKind.HttpsRedirection, StageKind.OutputCache, StageKind.RateLimiter, StageKind.RequestDecompression,
        StageKind.RequestLocalization, StageKind.ResponseCaching, StageKind.ResponseCompression, StageKind.Session,
    ];

    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        foreach (var router in pipeline.Stages.Where(stage => stage.Kind == StageKind.Router))
        {
            // A stage in another branch is meant only for that branch.
            var below = pipeline.Stages.Below(router)
                .Where(stage => stage.Parent == router.Parent && !stage.IsImplicit)
                .ToList();
            var above = pipeline.Stages.TakeWhile(stage => stage != router).Where(stage => !stage.IsImplicit);
            foreach (var stage in below.Where(stage => IsForActions(pipeline, stage)))
            {
                if (above.Any(other => other.Code == stage.Code))
                {
                    continue;
                }

                var servesOtherRoutes = below.Below(stage)
                    .Any(later => later.Kind is StageKind.Router or StageKind.Endpoint);
                yield return new StagePair(router, stage).ToFinding(
                    Catalog.AfterMvc,
                    servesOtherRoutes ? FindingSeverity.Note : FindingSeverity.Warning,
                    "UseMvc and UseRouter answer the requests that they match, "
                    + $"so {stage.Name} runs for none of those.");
            }
        }
    }

    private static bool IsForActions(FlatPipeline pipeline, Stage stage) =>
        KindsThatActionsNeed.Contains(stage.Kind)
        || (stage.IsCustomOrInline() && pipeline.ModelOf(stage)
            is { Refuses: true, Serves: false, IsTerminal: false } or { HandlesExceptions: true });
}
