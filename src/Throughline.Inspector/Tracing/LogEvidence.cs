namespace Throughline.Inspector.Tracing;

/// <summary>A log event that may explain a request. It is not redacted, and never goes into a trace as it is.</summary>
/// <param name="Step">The step that had the request.</param>
internal sealed record LogEvidence(
    Step? Step,
    string Category,
    LogLevel Level,
    EventId Event,
    KeyValuePair<string, object?>[] Values,
    Exception? Exception)
{
    /// <summary>The value for a placeholder of the event's message.</summary>
    public object? this[string name] => Array.Find(Values, value => value.Key == name).Value;
}
