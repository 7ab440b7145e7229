using Microsoft.AspNetCore.Antiforgery;
using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Causes.Failures.FailureWords;

namespace Throughline.Inspector.Causes.Failures;

/// <summary>Tells of the exceptions that left a stage, and of those that were only logged.</summary>
internal sealed class ExceptionFinder : ICauseFinder
{
    private const int MaxLogged = 3;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var wasLogged = request.Evidence.Any(evidence => evidence is LogEvidence { Exception: not null });
        if (request.Thrower is null && !wasLogged)
        {
            return [];
        }

        // The deepest step that an exception left is the one that threw it.
        var throwers = request.Steps
            .Where(step => step.Thrown is not null)
            .GroupBy(step => step.Thrown, (_, steps) => steps.Last())
            .ToList();

        // Of many, as in a retry, the first began the trouble and the last decided the answer.
        var told = throwers.Take(1).Union(throwers.TakeLast(1)).Where(step => NeedsTelling(step.Thrown!, trace));
        return [.. told.Select(step => Thrown(step, request)), .. OnlyLogged(throwers, trace, request)];
    }

    /// <summary>A bad request, a timeout and a closed connection have more exact causes.</summary>
    private static bool NeedsTelling(Exception exception, Trace trace)
    {
        if (exception is OperationCanceledException)
        {
            var isTimeoutStatus = trace.Status
                is StatusCodes.Status499ClientClosedRequest or StatusCodes.Status504GatewayTimeout;
            return !trace.Aborted && !isTimeoutStatus;
        }

        var isBadRequest = exception is BadHttpRequestException or AntiforgeryValidationException;
        return !isBadRequest || trace.Status >= StatusCodes.Status500InternalServerError;
    }

    private static TraceCause Thrown(Step step, FinishedRequest request)
    {
        var exception = step.Thrown!;
        var line = AppFrames.LineOf(exception, request.App);
        var fix = line is null
            ? "Mend what the message names. None of the app's lines is known to have thrown it."
            : $"Start at {line.File}:{line.Line}. Mend the fault, or catch the exception and choose an answer.";
        var message = $"{Subject(step)} threw {Describe(exception, line, request.Redactor)}";
        return new TraceCause("exception", step.Stage.Name, message, fix)
        {
            Source = line,
            Link = DocsLinks.ErrorHandling,
        };
    }

    private static IEnumerable<TraceCause> OnlyLogged(List<Step> throwers, Trace trace, FinishedRequest request)
    {
        var thrown = throwers.SelectMany(step => step.Thrown!.WithInner()).ToHashSet();
        return request.Evidence.OfType<LogEvidence>()
            .Where(log => log.Level >= LogLevel.Warning && !IsFrameworks(log))
            .Where(log => log.Exception is { } logged && NeedsTelling(logged, trace))
            .Where(log => !log.Exception!.WithInner().Any(thrown.Contains))
            .Reverse()
            .DistinctBy(log => log.Exception!.GetBaseException())
            .Take(MaxLogged)
            .Select(log => Logged(log, request));
    }

    /// <summary>What ASP.NET Core logs about tokens, cookies and hubs is explained by other finders.</summary>
    private static bool IsFrameworks(LogEvidence log) =>
        log.Category.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal)
        || log.Category.StartsWith("Throughline.Inspector.Internals.", StringComparison.Ordinal);

    private static TraceCause Logged(LogEvidence log, FinishedRequest request)
    {
        var line = AppFrames.LineOf(log.Exception!, request.App);
        return new TraceCause(
            "exception-logged",
            StageOf(log.Step),
            $"{Subject(log.Step)} logged {Describe(log.Exception!, line, request.Redactor)}",
            $"Mend what the message names. The log has the whole exception, under {log.Category}.")
        {
            Source = line,
            Link = DocsLinks.ErrorHandling,
        };
    }
}
