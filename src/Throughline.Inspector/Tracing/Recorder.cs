using System.Diagnostics;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Watches one request. At every boundary it compares the request with what it last saw, and credits the difference
/// to whichever stage had it in between. It is locked because a log line or a query may come from another thread.
/// </summary>
internal sealed class Recorder(HttpContext context, Redactor redactor)
{
    private const int MaxSteps = 300;
    private const int MaxHappenings = 300;

    private readonly Lock _gate = new();
    private readonly RequestState _state = new(context);
    private readonly Stack<Happening> _open = new();
    private Step? _current;
    private Step? _writing;
    private int _passes = 1;
    private int _happenings;
    private bool _closed;

    public long Started { get; } = Stopwatch.GetTimestamp();

    public List<Step> Steps { get; } = [];

    public bool Truncated { get; private set; }

    /// <summary>Stands for the exception of a cancelled task, which does not give its own up without throwing it.</summary>
    public Exception Cancellation => field ??= new OperationCanceledException();

    public Step? Current => _current;

    /// <summary>When the last thing inside a stage began or ended.</summary>
    public long LastHappened { get; private set; }

    /// <summary>The action whose binding has been noted.</summary>
    public object? Bound { get; set; }

    public Step? Enter(Stage stage)
    {
        var probed = Stopwatch.GetTimestamp();
        lock (_gate)
        {
            if (_closed || Steps.Count == MaxSteps)
            {
                Truncated = true;
                return null;
            }

            var again = _current is { Children: > 0 };
            _state.Compare(_current?.Changes, again ? "again" : "in");
            var step = new Step(stage, _current, again ? ++_passes : _current?.Pass ?? 1)
            {
                Probed = probed,
                Endpoint = _state.Endpoint,
            };
            (step.Body, step.OwnsBody) = CountingBody.Ensure(context, this, _current);
            step.BytesAtEntry = step.Body?.Count ?? 0;
            _current?.Children += 1;
            Steps.Add(_current = step);
            step.Started = Stopwatch.GetTimestamp();
            return step;
        }
    }

    public void Exit(Step step, Exception? thrown)
    {
        var ended = Stopwatch.GetTimestamp();
        lock (_gate)
        {
            // A stage that did not wait for "next" has let the request end. Its context may be serving another by now.
            if (_closed)
            {
                return;
            }

            (step.Ended, step.Thrown, _current) = (ended, thrown, step.Parent);
            _state.Compare(step.Changes, "out");

            var bytes = step.Body is null ? step.ChildBytes : step.Body.Count - step.BytesAtEntry;
            if (bytes != step.ChildBytes)
            {
                step.Changes.Add(new Change("body", null, step.ChildBytes == 0 ? null : $"{step.ChildBytes} bytes", $"{bytes} bytes", "out"));
            }

            if (step.OwnsBody)
            {
                step.Body!.Remove(context);
            }

            step.Parent?.ChildBytes += bytes;
            step.Parent?.ChildTicks += Stopwatch.GetTimestamp() - step.Probed;
        }
    }

    /// <summary>Runs an OnStarting callback, and credits what it sets to the stage that registered it.</summary>
    public async Task RunOnStartingAsync(Step? registeredBy, Func<object, Task> callback, object state)
    {
        Settle(_writing ?? _current, "out");
        await callback(state);
        Settle(registeredBy, "starting");
    }

    /// <summary>Call as the last OnStarting callback: whatever the headers gain after it is the server's.</summary>
    public void ResponseStarting()
    {
        Settle(_writing ?? _current, "out");
        _state.HeadersAreFinal = true;
    }

    /// <summary>Until the result is disposed, changes are credited to the step that supplied the body being written to.</summary>
    public Write BeginWrite(Step? supplier)
    {
        if (supplier is null || _state.HeadersAreFinal)
        {
            return default;
        }

        Settle(_writing ?? _current, "out");
        var write = new Write(this, _writing);
        _writing = supplier;
        return write;
    }

    /// <summary>Notes the start of something that has an end, and that other things happen inside.</summary>
    public void Begin(string kind, string name, string? detail = null)
    {
        lock (_gate)
        {
            _open.Push(Note(kind, name, detail, Stopwatch.GetTimestamp()));
        }
    }

    public void End(string kind, string? detail = null)
    {
        lock (_gate)
        {
            // An exception can skip the end of what was inside.
            while (_open.Any(open => open.Kind == kind) && _open.Pop() is var ended)
            {
                LastHappened = ended.Ended = Stopwatch.GetTimestamp();
                if (ended.Kind == kind)
                {
                    ended.Detail = detail ?? ended.Detail;
                    return;
                }
            }
        }
    }

    /// <summary>Notes something that ends now.</summary>
    public Happening Note(string kind, string name, string? detail, long started)
    {
        lock (_gate)
        {
            var happening = new Happening(kind, name, _open.Count, started) { Detail = detail, Ended = Stopwatch.GetTimestamp() };
            if (!_closed && ++_happenings <= MaxHappenings)
            {
                _current?.Happenings.Add(happening);
            }

            Truncated |= _happenings > MaxHappenings;
            LastHappened = kind is "log" or "sql" ? LastHappened : happening.Ended;
            return happening;
        }
    }

    public void AddSecret(string? secret)
    {
        lock (_gate)
        {
            if (!_closed)
            {
                redactor.Add(secret);
            }
        }
    }

    /// <summary>After this nothing changes, so the steps can be read without the lock.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _closed = true;
        }
    }

    private void Settle(Step? creditTo, string phase)
    {
        lock (_gate)
        {
            if (!_closed)
            {
                _state.Compare(creditTo?.Changes, phase);
            }
        }
    }

    internal readonly struct Write(Recorder? recorder, Step? outer) : IDisposable
    {
        public void Dispose()
        {
            recorder?.Settle(recorder._writing, "out");
            recorder?._writing = outer;
        }
    }
}
