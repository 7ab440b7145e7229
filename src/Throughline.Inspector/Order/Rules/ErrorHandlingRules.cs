using System.Reflection;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Error handling helps only the stages below it.</summary>
internal static class ErrorHandlingRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. ExceptionHandlerLate(pipeline),
        .. TimeoutsBeforeExceptionHandler(pipeline),
        .. StatusPagesLate(pipeline),
    ];

    /// <summary>Start-up and a trace can both find this fault.</summary>
    public static Finding ExceptionHandlerLateFinding(StagePair pair) => pair.ToFinding(
        "exception-handler-late",
        FindingSeverity.Warning,
        "What it throws is not caught, so the user gets an empty 500 instead of the error page.");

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
                yield return ExceptionHandlerLateFinding(pair);
            }
        }
    }

    private static bool MayThrow(FlatPipeline pipeline, Stage stage)
    {
        if (stage.Kind is StageKind.Authentication or StageKind.Authorization or StageKind.Session)
        {
            return true;
        }

        return pipeline.Code.CallsBeforeNext(stage).Exists(CreatesException);
    }

    // A guard against a null argument is not a way that requests fail.
    private static bool CreatesException(MemberInfo call) =>
        call is ConstructorInfo
        && typeof(Exception).IsAssignableFrom(call.DeclaringType)
        && !typeof(ArgumentException).IsAssignableFrom(call.DeclaringType);

    private static IEnumerable<Finding> TimeoutsBeforeExceptionHandler(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.RequestTimeouts, StageKind.ExceptionHandler);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "timeouts-before-exception-handler",
                FindingSeverity.Warning,
                "The handler takes a timeout for a client that hung up, "
                + "so the status is 499 instead of 504.");
        }
    }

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
                "status-pages-late",
                stage.IsImplicit || answersItself ? FindingSeverity.Note : FindingSeverity.Warning,
                "When it refuses a request with only a status, the response has no body.");
        }
    }

    private static bool LimiterAnswersItself(FlatPipeline pipeline)
    {
        var onRejected = pipeline.Options<RateLimiterOptions>().OnRejected;
        string[] waysToAnswer = ["WriteAsync", "WriteAsJsonAsync", "ExecuteAsync", "Redirect"];
        return onRejected is not null && pipeline.Code.CallbacksUse(onRejected, waysToAnswer);
    }
}
