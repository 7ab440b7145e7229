using System.Diagnostics;
using System.Reflection;

namespace Throughline.Inspector.Tracing;

/// <summary>Records what happens inside a request's steps: filters, views, queries and log lines.</summary>
/// <param name="gate">The recorder's lock.</param>
internal sealed class EventRecorder(Recorder recorder, object gate)
{
    private const int MaxEvents = 300;
    private const int MaxLateFailures = 20;

    private readonly Stack<PendingEvent> _openEvents = new();
    private readonly Queue<(Step? Step, PendingEvent Event)> _lateFailures = new();
    private int _eventCount;

    public Tally Queries { get; private set; }

    public Tally Calls { get; private set; }

    public QueryRepeats Repeats { get; } = new();

    /// <summary>When an event last began or ended. Log lines, queries and calls do not count.</summary>
    public long LastEventTime { get; private set; }

    /// <summary>The model state of the last action whose model binding was noted.</summary>
    public object? NotedModelState { get; set; }

    /// <summary>If this has not grown when an endpoint filter returns, that did not call "next".</summary>
    public int FilterProbesEntered { get; set; }

    /// <summary>
    /// Notes the start of something that has an end, and that other things happen inside.
    /// </summary>
    public void Begin(string kind, string name, string? detail = null, MemberInfo? code = null)
    {
        lock (gate)
        {
            var pending = Note(kind, name, detail, Stopwatch.GetTimestamp(), code);
            _openEvents.Push(pending);
        }
    }

    /// <summary>Ends the innermost open happening of that kind.</summary>
    /// <param name="detail">Replaces the detail that it began with, if given.</param>
    public void End(string kind, string? detail = null)
    {
        lock (gate)
        {
            if (!_openEvents.Any(open => open.Kind == kind))
            {
                return;
            }

            // Also ends whatever is still open inside it. An exception can skip those ends.
            PendingEvent ended;
            do
            {
                ended = _openEvents.Pop();
                ended.Ended = Stopwatch.GetTimestamp();
            }
            while (ended.Kind != kind);

            ended.Detail = detail ?? ended.Detail;
            LastEventTime = ended.Ended;
        }
    }

    /// <summary>Notes something that ends now.</summary>
    /// <param name="isFailure">Past the limit, only the latest failures are kept.</param>
    public PendingEvent Note(
        string kind, string name, string? detail, long started, MemberInfo? code = null, bool isFailure = false)
    {
        lock (gate)
        {
            var pending = new PendingEvent(kind, name, depth: _openEvents.Count, started)
            {
                Detail = detail,
                Code = code,
                Ended = Stopwatch.GetTimestamp(),
            };
            Keep(pending, isFailure);

            if (kind is not (EventKinds.Log or EventKinds.Sql or EventKinds.Http))
            {
                LastEventTime = pending.Ended;
            }

            return pending;
        }
    }

    public void BeginQuery(string sql)
    {
        lock (gate)
        {
            if (!recorder.IsClosed)
            {
                Repeats.Begin(sql, recorder.Current);
            }
        }
    }

    public void EndQuery(string sql, TimeSpan duration, bool failed)
    {
        lock (gate)
        {
            if (recorder.IsClosed)
            {
                return;
            }

            Queries = Queries.Add(count: 1, duration);
            Repeats.End(sql, duration);
            var started = Stopwatch.GetTimestamp() - (long)(duration.TotalSeconds * Stopwatch.Frequency);
            Note(EventKinds.Sql, failed ? "Failed" : "", sql, started, isFailure: failed);
        }
    }

    public PendingEvent BeginCall(string method, string url)
    {
        lock (gate)
        {
            Calls = Calls.Add(count: 1, TimeSpan.Zero);
            return Note(EventKinds.Http, method, url, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>Ends an outgoing call, and adds its outcome to its detail.</summary>
    public void EndCall(PendingEvent call, string outcome)
    {
        lock (gate)
        {
            if (!recorder.IsClosed)
            {
                call.Ended = Stopwatch.GetTimestamp();
                call.Detail += $" → {outcome}";
                Calls = Calls.Add(count: 0, Stopwatch.GetElapsedTime(call.Started, call.Ended));
            }
        }
    }

    private void Keep(PendingEvent pending, bool isFailure)
    {
        if (recorder.IsClosed)
        {
            return;
        }

        if (_eventCount < MaxEvents)
        {
            _eventCount++;
            recorder.Current?.Events.Add(pending);
            return;
        }

        recorder.Truncated = true;
        if (isFailure)
        {
            KeepLateFailure(pending);
        }
    }

    private void KeepLateFailure(PendingEvent failure)
    {
        if (_lateFailures.Count == MaxLateFailures)
        {
            var oldest = _lateFailures.Dequeue();
            oldest.Step?.Events.Remove(oldest.Event);
        }

        _lateFailures.Enqueue((recorder.Current, failure));
        recorder.Current?.Events.Add(failure);
    }
}
