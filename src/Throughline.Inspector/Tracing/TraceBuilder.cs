using System.Diagnostics;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Turns a finished recording into a trace. Nothing reaches the history except through the redactor here.
/// </summary>
internal sealed class TraceBuilder(Recorder recorder, Redactor redactor, AppDescription app, CodeLines codeLines)
{
    private readonly List<Step> _steps = recorder.Steps;

    /// <param name="started">What was known when the request began.</param>
    public Trace Build(
        Trace started, int status, bool aborted, List<TraceHeader> requestHeaders, List<TraceHeader> responseHeaders)
    {
        // Learns every secret first: a cookie that one stage sets may be in an earlier one's log line.
        foreach (var step in _steps)
        {
            foreach (var change in step.Changes)
            {
                redactor.AddFrom(change);
            }
        }

        responseHeaders.ForEach(redactor.AddFrom);
        if (responseHeaders.Find(header => header.Name == "Location") is { } location)
        {
            redactor.ShowLocation(location.Value, status);
        }

        var turnedBack = _steps.Find(step => step.TurnedBack);
        var thrower = _steps.Find(ThrewItself);
        var catcher = FindCatcher(thrower);
        var endpoint = turnedBack?.EndpointAtExit ?? turnedBack?.Endpoint;
        var notRun = app.Stages.Except(_steps.Select(step => step.Stage)).ToLookup(IsInUntakenBranch);

        return started with
        {
            Complete = true,
            Summary = new TraceSummary(_steps, status, aborted, redactor).Write(),
            Status = status,
            TotalMs = _steps.Count == 0 ? 0 : SinceRequestStart(_steps[0].Ended),
            AnsweredBy = (catcher ?? Answerer(turnedBack, status))?.Stage.Name,
            Endpoint = EndpointNames.Of(endpoint),
            EndpointLine = app.Source?.LineOf(endpoint),
            EndpointCalls = app.Source?.CallsTo(endpoint) ?? [],
            Reach = TraceReach.Of(_steps),
            CacheHit = turnedBack?.AnsweredFromCache ?? false,
            ReExecuted = _steps.Exists(step => step.Pass > 1),
            Aborted = aborted,
            Truncated = recorder.Truncated || redactor.GaveUp,
            Exception = DescribeFailure(thrower, catcher),
            Queries = recorder.Events.Queries,
            Calls = recorder.Events.Calls,
            Steps = _steps.ConvertAll(step => DescribeStep(step, ExceptionRole(step, thrower, catcher))),
            Skipped = notRun[false].Select(stage => stage.Name).ToList(),
            Untaken = notRun[true].Select(stage => stage.Name).ToList(),
            RequestHeaders = requestHeaders.ConvertAll(redactor.Clean),
            ResponseHeaders = responseHeaders.ConvertAll(redactor.Clean),
        };
    }

    public FinishedRequest Finished(HttpContext context)
    {
        var thrower = _steps.Find(ThrewItself);
        return new FinishedRequest(context, app, _steps, thrower, FindCatcher(thrower), redactor)
        {
            Evidence = recorder.Evidence,
            RepeatedQueries = recorder.Events.Repeats.Found,
        };
    }

    /// <summary>A request that fell off the end has no answerer, unless a stage replaced the 404.</summary>
    private Step? Answerer(Step? turnedBack, int status)
    {
        if (turnedBack is not { FellOffEnd: true, Thrown: null })
        {
            return turnedBack;
        }

        return status == StatusCodes.Status404NotFound ? null : _steps.FindLast(step => step.SetStatusTo(status));
    }

    /// <summary>Whether an exception left the step that did not come from a step below it.</summary>
    private bool ThrewItself(Step step) =>
        step.Thrown is not null && !_steps.Exists(other => other.Parent == step && other.Thrown == step.Thrown);

    /// <summary>The first step above the thrower that the exception did not leave.</summary>
    private static Step? FindCatcher(Step? thrower)
    {
        var step = thrower?.Parent;
        while (step is not null && step.Thrown == thrower!.Thrown)
        {
            step = step.Parent;
        }

        return step;
    }

    private static string? ExceptionRole(Step step, Step? thrower, Step? catcher)
    {
        if (step == thrower)
        {
            return ExceptionRoles.Thrown;
        }

        if (step == catcher)
        {
            return ExceptionRoles.Caught;
        }

        return step.Thrown is null ? null : ExceptionRoles.Passed;
    }

    /// <summary>Whether the stage is in a branch that the request did not enter.</summary>
    private bool IsInUntakenBranch(Stage stage) =>
        stage.Parent is not null && !_steps.Exists(step => step.Stage.Parent == stage.Parent);

    private TraceFailure? DescribeFailure(Step? thrower, Step? catcher)
    {
        if (thrower?.Thrown is null)
        {
            return null;
        }

        var exception = thrower.Thrown;
        var firstFrame = exception.StackTrace?.Split('\n', 2)[0].Trim();
        return new TraceFailure(
            Type: exception.GetType().FullName!,
            Message: exception.SafeMessage(redactor),
            ThrownIn: thrower.Stage.Name,
            CaughtBy: catcher?.Stage.Name,
            At: firstFrame is null ? null : Redactor.Shorten(firstFrame))
        {
            Inner = [.. exception.Inner().Select(DescribeInner)],
            Frames = AppFrames.Of(exception, app),
        };
    }

    private InnerFailure DescribeInner(Exception inner) =>
        new(inner.GetType().FullName!, inner.SafeMessage(redactor));

    private TraceStep DescribeStep(Step step, string? exceptionRole)
    {
        var ticks = step.Ended - step.Started;

        // Most steps have no changes and no events. "[]" spares each of them two empty lists.
        return new TraceStep(
            Name: step.Stage.Name,
            Stage: step.Stage.Index,
            Depth: step.Depth,
            Pass: step.Pass,
            StartMs: SinceRequestStart(step.Started),
            TotalMs: Milliseconds(ticks),
            SelfMs: Milliseconds(ticks - step.ChildTicks),
            TurnedBack: step.TurnedBack,
            Exception: exceptionRole,
            Changes: step.Changes.Count == 0 ? [] : step.Changes.ConvertAll(redactor.Clean),
            Events: DescribeEvents(step));
    }

    private IReadOnlyList<TraceEvent> DescribeEvents(Step step)
    {
        var endpoint = EndpointEvents.Of(step);
        if (endpoint is null)
        {
            return step.Events.Count == 0 ? Array.Empty<TraceEvent>() : step.Events.ConvertAll(DescribeEvent);
        }

        // Everything else in the step happened inside the endpoint.
        var inside = step.Events.Select(DescribeEvent).Select(inner => inner with { Depth = inner.Depth + 1 });
        return [DescribeEvent(endpoint), .. inside];
    }

    private TraceEvent DescribeEvent(PendingEvent pending)
    {
        // SQL holds no values by now: its parameters are only named, and SqlEvents blanked its literals.
        var detail = pending.Kind == EventKinds.Sql
            ? Redactor.Shorten(pending.Detail!)
            : redactor.Text(pending.Detail);

        return new TraceEvent(
            pending.Kind,
            pending.Name,
            detail,
            pending.Depth,
            StartMs: SinceRequestStart(pending.Started),
            TotalMs: Milliseconds(pending.Ended - pending.Started),
            Source: codeLines.Of(pending.Code));
    }

    private double SinceRequestStart(long timestamp) => Milliseconds(timestamp - recorder.Started);

    private static double Milliseconds(long ticks)
    {
        var milliseconds = Math.Max(0, ticks) * 1000.0 / Stopwatch.Frequency;
        return Math.Round(milliseconds, digits: 3);
    }
}
