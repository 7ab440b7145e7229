using System.Diagnostics;
using Microsoft.AspNetCore.Authorization;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Watches one request. Each time the request passes from one stage to another, this compares it with
/// what it last saw, and credits the difference to the stage that had it in between.
/// </summary>
/// <remarks>It takes a lock because a log line or a query may come from another thread.</remarks>
internal sealed class Recorder(HttpContext context, Redactor redactor, CheckGaps gaps)
{
    private const int MaxStepsWithEveryPass = 300;
    private const int MaxSteps = 2000;
    private const int MaxEvidence = 500;
    private const int MaxLateFailures = 20;
    private const int MaxChecksInStep = 20;

    private readonly object _lock = new();
    private readonly RequestState _state = new(context);
    private Exception? _cancellation;
    private EventRecorder? _events;
    private int _passCount = 1;

    /// <summary>During a write, the step that supplied the response body being written to.</summary>
    private Step? _bodySupplier;

    public long Started { get; } = Stopwatch.GetTimestamp();

    public List<Step> Steps { get; } = [];

    /// <summary>What was noted for those who look for causes. It is not redacted.</summary>
    public List<object> Evidence { get; } = [];

    /// <summary>The step that has the request.</summary>
    public Step? Current { get; private set; }

    public EventRecorder Events => LazyInitializer.EnsureInitialized(ref _events, () => new(this, _lock));

    public bool IsClosed { get; private set; }

    public bool Truncated { get; set; }

    /// <summary>Files the trace now, for a server that will not say when the response is over.</summary>
    public Func<Task>? Finish { get; set; }

    /// <summary>
    /// The step whose code is running: the current one, unless it is writing to another's body.
    /// </summary>
    private Step? Running => _bodySupplier ?? Current;

    /// <returns>The new step, or null if no more can be recorded.</returns>
    public Step? Enter(Stage stage)
    {
        var probeStarted = Stopwatch.GetTimestamp();
        lock (_lock)
        {
            if (IsClosed)
            {
                return null;
            }

            MakeRoomForPass();
            if (Steps.Count == MaxSteps)
            {
                Truncated = true;
                (Current ?? Steps[^1]).HasUnseenChildren = true;
                return null;
            }

            var parent = Current;
            var pass = parent?.Pass ?? 1;
            var phase = ChangePhases.In;

            // A stage that has called "next" before is running the rest of the pipeline again.
            if (parent is not null && parent.Children > 0)
            {
                _passCount++;
                pass = _passCount;
                phase = ChangePhases.Again;
            }

            _state.Compare(parent?.Changes, phase);

            var step = new Step(stage, parent, pass)
            {
                ProbeStarted = probeStarted,
                Endpoint = _state.Endpoint,
                Path = context.Request.Path,
            };
            CountingBody.AttachTo(step, context, this);
            InputEvidence.Note(this, step, context, gaps);
            if (parent is not null)
            {
                parent.Children++;
            }

            Steps.Add(step);
            Current = step;
            step.Started = Stopwatch.GetTimestamp();
            return step;
        }
    }

    public void Exit(Step step, Exception? thrown)
    {
        var ended = Stopwatch.GetTimestamp();
        lock (_lock)
        {
            // A stage that did not await "next" has let the request end. By now its HttpContext may be
            // serving another request, so it must not be read.
            if (IsClosed)
            {
                return;
            }

            if (step.Checks is not null || step.Stage.Kind == StageKind.Authentication)
            {
                NoteAccess(step);
            }

            step.Ended = ended;
            step.Thrown = thrown;
            _state.Compare(step.Changes, ChangePhases.Out);
            step.EndpointAtExit = _state.Endpoint;
            step.StatusAtExit = context.Response.StatusCode;
            step.ResponseHadStarted = context.Response.HasStarted;
            step.FellOffEnd = FellOffEnd(step);
            step.Failure = step.RanEndpoint ? EndpointEvents.ReadGrpcFailure(context) : null;
            CsrfEvents.Note(this, step, context);
            Current = step.Parent;

            var bytes = CountingBody.Finish(step, context);
            if (step.Parent is not null)
            {
                step.Parent.ChildBytes += bytes;
                step.Parent.ChildTicks += Stopwatch.GetTimestamp() - step.ProbeStarted;
            }
        }
    }

    /// <summary>The exception of a cancelled task can be had only by throwing it, so that is done once.</summary>
    public Exception? CancellationOf(Task cancelled)
    {
        try
        {
            if (_cancellation is null)
            {
                cancelled.GetAwaiter().GetResult();
            }
        }
        catch (OperationCanceledException cancellation)
        {
            _cancellation = cancellation;
        }

        return _cancellation;
    }

    /// <summary>
    /// Runs an OnStarting callback, and credits what it sets to the step that registered it.
    /// </summary>
    public async Task RunOnStartingAsync(Step? registeredBy, Func<object, Task> callback, object state)
    {
        CreditChanges(Running, ChangePhases.Out);
        await callback(state);
        CreditChanges(registeredBy, ChangePhases.Starting);
    }

    /// <summary>Call as the last OnStarting callback. Any header added after it is the server's.</summary>
    public void ResponseStarting()
    {
        CreditChanges(Running, ChangePhases.Out);
        _state.HeadersAreFinal = true;
    }

    /// <summary>Until the result is disposed, credits changes to the step that supplied the body.</summary>
    public WriteScope BeginWrite(Step? supplier)
    {
        if (supplier is null || _state.HeadersAreFinal)
        {
            return default;
        }

        CreditChanges(Running, ChangePhases.Out);
        var scope = new WriteScope(this, _bodySupplier);
        _bodySupplier = supplier;
        return scope;
    }

    /// <summary>Keeps an authorization check, whose result is read when the step ends.</summary>
    public void AddCheck(AuthorizationHandlerContext check)
    {
        lock (_lock)
        {
            // The inspector makes a check of its own as the response starts, which is no part of the app.
            if (IsClosed || Current is null || _state.HeadersAreFinal)
            {
                return;
            }

            Current.Checks ??= [];
            if (Current.Checks.Count < MaxChecksInStep)
            {
                Current.Checks.Add(check);
            }
        }
    }

    /// <param name="isFailure">Past the limit, only the latest failures are kept.</param>
    public void AddEvidence(object evidence, bool isFailure = false)
    {
        lock (_lock)
        {
            if (IsClosed || (Evidence.Count >= MaxEvidence && !isFailure))
            {
                return;
            }

            if (Evidence.Count == MaxEvidence + MaxLateFailures)
            {
                Evidence.RemoveAt(MaxEvidence);
            }

            Evidence.Add(evidence);
        }
    }

    public void AddSecret(string? secret)
    {
        lock (_lock)
        {
            if (!IsClosed)
            {
                redactor.Add(secret);
            }
        }
    }

    public void AddParameter(string name, string value)
    {
        lock (_lock)
        {
            if (!IsClosed)
            {
                redactor.AddParameter(name, value);
            }
        }
    }

    /// <summary>After this nothing changes, so the steps can be read without the lock.</summary>
    public void Close()
    {
        lock (_lock)
        {
            IsClosed = true;
        }
    }

    /// <summary>
    /// In a long trace, a new pass takes the place of the one before it. The first and the last pass stay.
    /// </summary>
    private void MakeRoomForPass()
    {
        if (Steps.Count < MaxStepsWithEveryPass || Current is not { Children: > 1 })
        {
            return;
        }

        var previousPass = Steps.FindLastIndex(step => step.Parent == Current);
        if (previousPass > 0)
        {
            Steps.RemoveRange(previousPass, Steps.Count - previousPass);
            Truncated = true;
        }
    }

    private void NoteAccess(Step step) =>
        gaps.Attempt("who a request's user is", () => AccessEvents.Note(this, step, context));

    private bool FellOffEnd(Step step)
    {
        if (step.Children > 0 || step.RanEndpoint || !FrameworkState.IsUnhandled(context))
        {
            return false;
        }

        // The mark stays for a later pass, which fell off too if it ended at the same stage in the same way.
        var earlier = Steps.Find(other => other.FellOffEnd);
        return earlier is null || (earlier.Stage == step.Stage && earlier.StatusAtExit == step.StatusAtExit);
    }

    /// <summary>Credits a step with whatever has changed since the request was last seen.</summary>
    private void CreditChanges(Step? step, string phase)
    {
        lock (_lock)
        {
            if (!IsClosed)
            {
                _state.Compare(step?.Changes, phase);
            }
        }
    }

    private void EndWrite(Step? outerSupplier)
    {
        CreditChanges(_bodySupplier, ChangePhases.Out);
        _bodySupplier = outerSupplier;
    }

    /// <summary>Ends a write when disposed. It is a struct so that a write allocates nothing.</summary>
    internal readonly struct WriteScope(Recorder? recorder, Step? outerSupplier) : IDisposable
    {
        public void Dispose() => recorder?.EndWrite(outerSupplier);
    }
}
