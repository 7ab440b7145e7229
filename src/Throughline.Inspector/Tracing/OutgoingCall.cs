using System.Diagnostics;

namespace Throughline.Inspector.Tracing;

/// <summary>A call made with <see cref="HttpClient"/>. One that fails is kept as evidence.</summary>
/// <param name="Step">The step that made it.</param>
internal sealed record OutgoingCall(Step? Step, string Url, PendingEvent Event)
{
    /// <summary>Null if no answer came.</summary>
    public int? Status { get; set; }

    public Exception? Exception { get; set; }

    /// <summary>HttpClient reports every exception but a cancellation.</summary>
    public bool WasCancelled => Status is null && Exception is null;

    public string Method => Event.Name;

    public TimeSpan Duration => Stopwatch.GetElapsedTime(Event.Started, Event.Ended);
}
