using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Causes.Failures.FailureWords;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Throughline.Inspector.Causes.Failures;

/// <summary>Every timeout throws the same exception. This says whose time ran out.</summary>
internal sealed class TimeoutFinder(IOptionsMonitor<RequestTimeoutOptions> timeouts) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        // A closed connection or the request's own limit cancels the calls too, so those come first.
        var cause = ClosedConnection(trace, request) ?? RequestTimeout(trace, request) ?? CallTimeout(trace, request);
        return cause is null ? [] : [cause];
    }

    private static TraceCause? ClosedConnection(Trace trace, FinishedRequest request)
    {
        // Closing the connection is the usual way to end a stream or a socket.
        if (!trace.Aborted || request.Steps is not [{ ResponseHadStarted: false }, ..])
        {
            return null;
        }

        var step = request.Thrower ?? request.Steps[^1];
        return new TraceCause(
            "client-disconnected",
            step.Stage.Name,
            $"The connection closed before {TraceSummary.Actor(step)} had answered, so the client got nothing. "
            + "The client hung up or timed out, unless the app called Abort().",
            "If the client timed out, answer sooner, or raise its timeout and that of any proxy. "
            + "A visitor who left the page needs no fix.");
    }

    private TraceCause? RequestTimeout(Trace trace, FinishedRequest request)
    {
        var stage = request.Steps.Find(step => step.Stage.Kind == StageKind.RequestTimeouts);
        if (stage is null || LimitFor(stage.Endpoint) is not { } limit || trace.Aborted)
        {
            return null;
        }

        var elapsed = Stopwatch.GetElapsedTime(stage.Started, stage.Ended);

        // An exception handler below the stage takes the timeout for a closed connection, and answers 499.
        var wasNoticed = request.Catcher == stage || trace.Status == StatusCodes.Status499ClientClosedRequest;
        if (request.Thrower is { Thrown: OperationCanceledException } thrower && (wasNoticed || elapsed >= limit))
        {
            var line = AppFrames.LineOf(thrower.Thrown, request.App);
            return new TraceCause(
                "request-timeout",
                stage.Stage.Name,
                $"The request timed out: its limit is {Time(limit)}, and {TraceSummary.Actor(thrower)} "
                + $"was still at work{At(line)}.",
                "Make the work faster, or raise the limit with WithRequestTimeout or in AddRequestTimeouts.")
            {
                Source = line,
                Link = DocsLinks.Timeouts,
            };
        }

        var isSocket = trace.Status == StatusCodes.Status101SwitchingProtocols;
        if (request.Thrower is not null || elapsed <= limit || isSocket)
        {
            return null;
        }

        return new TraceCause(
            "request-timeout-ignored",
            stage.Stage.Name,
            $"The request's timeout is {Time(limit)}, but it ran for {Time(elapsed)} and was not stopped. "
            + "A timeout only cancels HttpContext.RequestAborted, and is off while a debugger is attached.",
            "Pass that CancellationToken to whatever the endpoint awaits, and let its exception out.")
        {
            Link = DocsLinks.Timeouts,
        };
    }

    /// <summary>Chooses the limit as the RequestTimeouts stage does.</summary>
    private TimeSpan? LimitFor(Endpoint? endpoint)
    {
        var metadata = endpoint?.Metadata ?? EndpointMetadataCollection.Empty;
        if (metadata.GetMetadata<DisableRequestTimeoutAttribute>() is not null)
        {
            return null;
        }

        var options = timeouts.CurrentValue;
        var policy = metadata.GetMetadata<RequestTimeoutPolicy>();
        var attribute = metadata.GetMetadata<RequestTimeoutAttribute>();
        if (policy is null && attribute?.PolicyName is { } name)
        {
            options.Policies.TryGetValue(name, out policy);
        }

        var hasOwnLimit = policy is not null || attribute is not null;
        var limit = hasOwnLimit ? policy?.Timeout ?? attribute?.Timeout : options.DefaultPolicy?.Timeout;
        return limit == Timeout.InfiniteTimeSpan ? null : limit;
    }

    private static TraceCause? CallTimeout(Trace trace, FinishedRequest request)
    {
        var call = request.Evidence.OfType<OutgoingCall>().LastOrDefault(call => call.WasCancelled);
        if (call is null || trace.Aborted)
        {
            return null;
        }

        var subject = $"The call {call.Method} {request.Redactor.Text(call.Url)}";
        var timeout = request.Evidence.OfType<LogEvidence>()
            .Select(log => log.Exception)
            .Prepend(request.Thrower?.Thrown)
            .SelectMany(exception => exception?.WithInner() ?? [])
            .FirstOrDefault(IsHttpClientTimeout);
        if (timeout is not null)
        {
            var line = AppFrames.LineOf(timeout, request.App);
            return new TraceCause(
                "outgoing-call-timeout",
                StageOf(call.Step),
                $"{subject}{At(line)} timed out. HttpClient says {Quote(timeout.SafeMessage(request.Redactor))}.",
                "Find out why the other server is slow, or raise HttpClient.Timeout.")
            {
                Source = line,
                Link = DocsLinks.HttpClient,
            };
        }

        // An app that succeeds may have cancelled a call that it no longer needed.
        if (trace.Status < StatusCodes.Status400BadRequest)
        {
            return null;
        }

        return new TraceCause(
            "outgoing-call-cancelled",
            StageOf(call.Step),
            $"{subject} had no answer after {Time(call.Duration)}, when a timeout or the app cancelled it.",
            "Find out why the other server is slow. Check HttpClient.Timeout and the call's CancellationToken.")
        {
            Link = DocsLinks.HttpClient,
        };
    }

    private static bool IsHttpClientTimeout(Exception exception) =>
        exception is OperationCanceledException { InnerException: TimeoutException };
}
