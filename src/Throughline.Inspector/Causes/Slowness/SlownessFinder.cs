using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Causes.Failures.FailureWords;

namespace Throughline.Inspector.Causes.Slowness;

/// <summary>Tells of a query in a loop, and of queries or calls that took most of a slow request's time.</summary>
internal sealed class SlownessFinder : ICauseFinder
{
    private const int MaxRepeats = 3;
    private const double SlowMs = 1000;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (trace.Queries.Count + trace.Calls.Count == 0 || IsLastingConnection(trace, request))
        {
            yield break;
        }

        foreach (var query in request.RepeatedQueries.OrderByDescending(query => query.Runs).Take(MaxRepeats))
        {
            yield return Repeated(query, request);
        }

        if (TookMostOf(trace, trace.Queries))
        {
            yield return new TraceCause(
                "slow-queries",
                StageWith(EventKinds.Sql, request),
                Share(trace, trace.Queries, "query", "queries"),
                "Find the slowest in the trace. Give it an index, or ask for fewer rows.");
        }

        if (TookMostOf(trace, trace.Calls))
        {
            yield return new TraceCause(
                "slow-calls",
                StageWith(EventKinds.Http, request),
                Share(trace, trace.Calls, "outgoing call", "outgoing calls"),
                "Cache the answers, or make calls that do not need each other at once, with Task.WhenAll.");
        }
    }

    /// <summary>A socket or a stream of events does the same work again for each message.</summary>
    private static bool IsLastingConnection(Trace trace, FinishedRequest request) =>
        trace.Status == StatusCodes.Status101SwitchingProtocols
        || HttpMethods.IsConnect(trace.Method)
        || request.Context.Response.ContentType?.StartsWith("text/event-stream", StringComparison.Ordinal) == true;

    private static TraceCause Repeated(RepeatedQuery query, FinishedRequest request)
    {
        var line = AppFrames.LineOf(query.Stack!, request.App);
        return new TraceCause(
            "repeated-query",
            StageOf(query.Step),
            $"The same query ran {query.Runs} times{At(line)}, and took {Time(query.Duration)} in all. "
            + $"It is {Quote(request.Redactor.Text(query.Sql))}.",
            "Load the rows in one query before the loop: with Include, a Select, or Contains on a list of keys.")
        {
            Source = line,
        };
    }

    private static bool TookMostOf(Trace trace, Tally part) =>
        part.TotalMs >= SlowMs && part.TotalMs > trace.TotalMs / 2;

    private static string Share(Trace trace, Tally part, string one, string many) =>
        $"The request took {Time(TimeSpan.FromMilliseconds(trace.TotalMs))}. "
        + $"Its {part.Count} {(part.Count == 1 ? one : many)} took {Time(TimeSpan.FromMilliseconds(part.TotalMs))}.";

    private static string StageWith(string eventKind, FinishedRequest request) =>
        StageOf(request.Steps.MaxBy(step => step.Events
            .Where(happened => happened.Kind == eventKind)
            .Sum(happened => happened.Ended - happened.Started)));
}
