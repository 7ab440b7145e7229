using System.Text.Json.Serialization;

namespace Throughline.Inspector.Tracing;

/// <summary>What happened to one request. It holds no secret, and is what the API sends.</summary>
/// <param name="Tag">Lets the inspector's page find a request that it sent itself.</param>
internal sealed record Trace(
    string Id, DateTimeOffset StartedAt, string Method, string Path, string Query, string? Tag)
{
    /// <summary>False while the request runs, when nothing below is known yet.</summary>
    public bool Complete { get; init; }

    /// <summary>How the request ended and why, in a sentence or two.</summary>
    public string Summary { get; init; } = TraceSummary.StillRunning;

    /// <summary>Why the answer may surprise, most likely first. An ordinary success has none.</summary>
    public IReadOnlyList<TraceCause> Causes { get; init; } = [];

    public int Status { get; init; }

    public double TotalMs { get; init; }

    /// <summary>Null if no stage answered, and the end of the pipeline set a 404.</summary>
    public string? AnsweredBy { get; init; }

    public string? Endpoint { get; init; }

    /// <summary>The line of the app's main file that mapped the endpoint.</summary>
    public int? EndpointLine { get; init; }

    /// <summary>The calls that lead from that line, through helper methods, to the endpoint.</summary>
    public IReadOnlyList<Source.SourceCall> EndpointCalls { get; init; } = [];

    /// <summary>Null while the request runs, and outside the app's process.</summary>
    [JsonIgnore]
    public TraceReach? Reach { get; init; }

    public bool CacheHit { get; init; }

    public bool ReExecuted { get; init; }

    public bool Aborted { get; init; }

    /// <summary>Whether steps or events were left out to bound the trace's size.</summary>
    public bool Truncated { get; init; }

    /// <summary>Which log lines the trace lacks and why, or null if it lacks none.</summary>
    public string? LogNote { get; init; }

    public TraceFailure? Exception { get; init; }

    /// <summary>Every SQL command, also those past the limit on events.</summary>
    public Tally Queries { get; init; }

    /// <summary>Every outgoing HTTP call, also those past the limit on events.</summary>
    public Tally Calls { get; init; }

    public IReadOnlyList<TraceStep> Steps { get; init; } = [];

    /// <summary>The faults of order that this request revealed.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The stages on the request's way that never ran, because one before them answered.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>The stages on a way that the request did not take, such as another path's branch.</summary>
    public IReadOnlyList<string> Untaken { get; init; } = [];

    /// <summary>As they arrived, before any stage changed them.</summary>
    public IReadOnlyList<TraceHeader> RequestHeaders { get; init; } = [];

    public IReadOnlyList<TraceHeader> ResponseHeaders { get; init; } = [];
}

/// <summary>One visit to a stage.</summary>
/// <param name="Stage">The stage's index in the effective pipeline.</param>
/// <param name="Pass">1, or higher when a stage above has run the rest of the pipeline again.</param>
/// <param name="SelfMs">Its own time, without that of the stages that it called.</param>
/// <param name="TurnedBack">Whether the request went no further down.</param>
/// <param name="Exception">One of <see cref="ExceptionRoles"/>, or null if it met no exception.</param>
internal sealed record TraceStep(
    string Name,
    int Stage,
    int Depth,
    int Pass,
    double StartMs,
    double TotalMs,
    double SelfMs,
    bool TurnedBack,
    string? Exception,
    IReadOnlyList<Change> Changes,
    IReadOnlyList<TraceEvent> Events);

/// <summary>What a step did with an exception, in the words that the API sends.</summary>
internal static class ExceptionRoles
{
    public const string Thrown = "thrown";
    public const string Passed = "passed";
    public const string Caught = "caught";
}

/// <summary>The exception that a request met.</summary>
/// <param name="CaughtBy">Null if it reached the server.</param>
/// <param name="At">The method that threw.</param>
internal sealed record TraceFailure(string Type, string Message, string ThrownIn, string? CaughtBy, string? At)
{
    /// <summary>The exceptions inside it, outermost first.</summary>
    public IReadOnlyList<InnerFailure> Inner { get; init; } = [];

    /// <summary>The frames of its stack that are in the app's own code, innermost first.</summary>
    public IReadOnlyList<TraceFrame> Frames { get; init; } = [];
}

internal sealed record InnerFailure(string Type, string Message);

/// <param name="File">The file's name, without its folders. Null, as the line is, without symbols.</param>
internal sealed record TraceFrame(string Method, string? File, int? Line);

/// <summary>How many there were of something, and their time added up.</summary>
internal readonly record struct Tally(int Count, double TotalMs)
{
    public Tally Add(int count, TimeSpan time) =>
        new(Count + count, Math.Round(TotalMs + time.TotalMilliseconds, digits: 3));
}
