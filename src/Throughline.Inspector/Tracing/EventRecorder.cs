using System.Diagnostics;
using System.Reflection;

namespace Throughline.Inspector.Tracing;

/// <summary>Records what happens inside a request's steps: filters, views, queries and log lines.</summary>
/// <param name="gate">The recorder's lock.</param>
internal sealed class EventRecorder(Recorder recorder, object gate)
{
    private const int MaxEvents = 300;

    private readonly Stack<PendingEvent> _openEvents = new();
    private int _eventCount;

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
    public PendingEvent Note(string kind, string name, string? detail, long started, MemberInfo? code = null)
    {
        lock (gate)
        {
            var pending = new PendingEvent(kind, name, depth: _openEvents.Count, started)
            {
                Detail = detail,
                Code = code,
                Ended = Stopwatch.GetTimestamp(),
            };
            Keep(pending);

            if (kind is not (EventKinds.Log or EventKinds.Sql or EventKinds.Http))
            {
                LastEventTime = pending.Ended;
            }

            return pending;
        }
    }

    /// <summary>Ends an outgoing call, and adds its outcome to its detail.</summary>
    public void Finish(Guid callId, string outcome)
    {
        lock (gate)
        {
            var call = recorder.Steps.SelectMany(step => step.Events).FirstOrDefault(noted => noted.CallId == callId);
            if (call is not null && !recorder.IsClosed)
            {
                call.Ended = Stopwatch.GetTimestamp();
                call.Detail += outcome;
            }
        }
    }

    private void Keep(PendingEvent pending)
    {
        if (recorder.IsClosed)
        {
            return;
        }

        if (_eventCount == MaxEvents)
        {
            recorder.Truncated = true;
            return;
        }

        _eventCount++;
        recorder.Current?.Events.Add(pending);
    }
}
