using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Error handling helps only the stages below it.</summary>
internal static class ErrorHandlingRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. ExceptionHandlerLate(pipeline),
        .. pipeline.ReportBefore(Catalog.TimeoutsBeforeExceptionHandler),
        .. StatusPagesLate(pipeline),
    ];

    private static IEnumerable<Finding> ExceptionHandlerLate(FlatPipeline pipeline)
    {
        // A handler inside a branch is meant only for that branch.
        var handler = pipeline.First(StageKind.ExceptionHandler) ?? pipeline.First(StageKind.DeveloperExceptionPage);
        if (handler is null || handler.Parent is not null)
        {
            yield break;
        }

        foreach (var pair in pipeline.EachBefore(handler.Kind))
        {
            // Where the host put authentication first, the app made no choice, and that is every minimal app.
            if (!pair.Early.IsImplicit && MayThrow(pipeline, pair.Early))
            {
                yield return pair.ToFinding(Catalog.ExceptionHandlerLate);
            }
        }
    }

    private static bool MayThrow(FlatPipeline pipeline, Stage stage) =>
        stage.Kind is StageKind.Authentication or StageKind.Authorization or StageKind.Session
        || pipeline.ModelOf(stage).Actions.Contains(AppAction.Throws);

    private static IEnumerable<Finding> StatusPagesLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.StatusCodePages))
        {
            var stage = pair.Early;
            var refusesUsers = stage.Kind == StageKind.Authorization && pipeline.HasProtectedEndpoint;
            var limitsRate = stage.Kind == StageKind.RateLimiter;
            if (!refusesUsers && !limitsRate)
            {
                continue;
            }

            var answersItself = limitsRate ? LimiterAnswersItself(pipeline) : pipeline.SignIn.RedirectsToLogin;
            yield return pair.ToFinding(
                Catalog.StatusPagesLate,
                stage.IsImplicit || answersItself ? FindingSeverity.Note : FindingSeverity.Warning);
        }
    }

    private static bool LimiterAnswersItself(FlatPipeline pipeline)
    {
        var onRejected = pipeline.Options<RateLimiterOptions>().OnRejected;
        return onRejected is not null && pipeline.CallbacksIn(onRejected).Has(EffectKind.Does, AppAction.Answers);
    }
}
