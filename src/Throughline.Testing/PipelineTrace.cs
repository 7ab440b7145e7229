using Throughline.Testing.Server;

namespace Throughline.Testing;

/// <summary>What happened to one request inside the app. <see cref="ToString"/> tells it as a story.</summary>
public sealed class PipelineTrace
{
    private const string UnrecordedQuery = "(not recorded: the trace was full)";

    internal PipelineTrace(FinishedTrace finished, IReadOnlyList<PipelineTrace> redirects)
    {
        Trace = finished.Trace;
        Endpoint = finished.Endpoint;
        Redirects = redirects;
        Stages = [.. Trace.Steps.Select(step => step.Name)];
        Causes = [.. Trace.Causes.Select(cause => new PipelineCause(cause))];
        Logs = [.. EventsOfKind(EventKinds.Log).Select(line => $"{line.Name}: {line.Detail}")];

        // A trace counts every query, but keeps the text of only so many.
        var recorded = EventsOfKind(EventKinds.Sql).Select(query => query.Detail ?? "").ToList();
        var unrecorded = Enumerable.Repeat(UnrecordedQuery, Math.Max(0, Trace.Queries.Count - recorded.Count));
        Queries = [.. recorded, .. unrecorded];
    }

    /// <summary>The request's method.</summary>
    public string Method => Trace.Method;

    /// <summary>The path that the client asked for, without its query.</summary>
    public string Path => Trace.Path;

    /// <summary>The status code that the client got.</summary>
    public int Status => Trace.Status;

    /// <summary>How the request ended and why, in a sentence or two.</summary>
    public string Summary => Trace.Summary;

    /// <summary>
    /// The name of the stage that answered, such as <c>StaticFiles</c> or <c>Endpoint</c>.
    /// Null if none did, so that the request fell off the end of the pipeline.
    /// </summary>
    public string? AnsweredBy => Trace.AnsweredBy;

    /// <summary>The names of the stages, in the order entered. A stage that ran twice is there twice.</summary>
    public IReadOnlyList<string> Stages { get; }

    /// <summary>Why the answer may surprise, most likely first. An ordinary success has none.</summary>
    public IReadOnlyList<PipelineCause> Causes { get; }

    /// <summary>The SQL of each command that EF Core ran, without its values.</summary>
    public IReadOnlyList<string> Queries { get; }

    /// <summary>The endpoint that routing chose, even if a stage then answered in its place.</summary>
    public PipelineEndpoint? Endpoint { get; }

    /// <summary>Whether the output cache or the response cache answered.</summary>
    public bool CacheHit => Trace.CacheHit;

    /// <summary>The type and message of the exception that a stage threw, or null if none did.</summary>
    public string? Exception => Trace.Exception is { } thrown ? $"{thrown.Type}: {thrown.Message}" : null;

    /// <summary>The lines that the request logged, at the app's own log levels.</summary>
    public IReadOnlyList<string> Logs { get; }

    /// <summary>The redirects that the client followed to get here, first to last.</summary>
    public IReadOnlyList<PipelineTrace> Redirects { get; }

    internal Trace Trace { get; }

    /// <summary>About a screen of text: the request, the cause, the exception, the stages and the log.</summary>
    /// <returns>The story.</returns>
    public override string ToString() => TestStory.Write(this);

    internal IEnumerable<TraceEvent> EventsOfKind(string kind) => Trace.Steps
        .SelectMany(step => step.Events)
        .Where(happened => happened.Kind == kind)
        .OrderBy(happened => happened.StartMs);
}
