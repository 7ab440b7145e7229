using Throughline.Inspector.Source;

namespace Throughline.Inspector.Tracing;

/// <summary>Adds a judgment to each finished trace. Register one as a singleton.</summary>
internal interface ITraceJudge
{
    Trace Judge(Trace trace, FinishedRequest request);
}

/// <summary>What a trace was made from. Any text taken from here must go through the redactor.</summary>
internal sealed record FinishedRequest(
    HttpContext Context, AppDescription App, List<Step> Steps, Step? Thrower, Step? Catcher, Redactor Redactor)
{
    /// <summary>Each <see cref="LogEvidence"/>, and whatever else an event source noted, oldest first.</summary>
    public IReadOnlyList<object> Evidence { get; init; } = [];

    public IEnumerable<RepeatedQuery> RepeatedQueries { get; init; } = [];
}
