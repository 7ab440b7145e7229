using System.Reflection;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Error handling helps only the stages below it.</summary>
internal static class ErrorHandlingRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        // Where the host put authentication first, the app made no choice, and that is every minimal app.
        var handler = lane.First("ExceptionHandler") ?? lane.First("DeveloperExceptionPage");
        foreach (var stage in lane.Stages.TakeWhile(stage => stage != handler).Where(stage => !stage.IsImplicit && handler is { Parent: null }))
        {
            if (stage.Kind is "Authentication" or "Authorization" or "Session" || lane.Code.BeforeNext(stage).Exists(CreatesException))
            {
                yield return HandlerLate(stage, handler!);
            }
        }

        if (lane.Ahead("RequestTimeouts", "ExceptionHandler") is { } cancelled)
        {
            yield return cancelled.Swap("timeouts-before-exception-handler", Warning, "The handler takes a timeout for a client that hung up, so the status is 499 instead of 504.");
        }

        foreach (var stage in lane.Above("StatusCodePages").Where(stage => (stage.Kind == "Authorization" && lane.Protected.Any()) || stage.Kind == "RateLimiter"))
        {
            var answersItself = stage.Kind == "Authorization"
                ? lane.SignIn.RedirectsToLogin
                : lane.Options<RateLimiterOptions>().OnRejected is { } reject && lane.Code.CallbacksUse(reject, "WriteAsync", "WriteAsJsonAsync", "ExecuteAsync", "Redirect");
            yield return (stage, lane.First("StatusCodePages")!).Swap(
                "status-pages-late", stage.IsImplicit || answersItself ? Note : Warning, "When it refuses a request with only a status, the response has no body.");
        }
    }

    public static Finding HandlerLate(Stage thrower, Stage handler) =>
        (thrower, handler).Swap("exception-handler-late", Warning, "What it throws is not caught, so the user gets an empty 500 instead of the error page.");

    // A guard against a null argument is not a way that requests fail.
    private static bool CreatesException(MemberInfo call) =>
        call is ConstructorInfo { DeclaringType: { } type } && typeof(Exception).IsAssignableFrom(type) && !typeof(ArgumentException).IsAssignableFrom(type);
}
