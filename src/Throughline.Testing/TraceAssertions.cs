using System.Diagnostics;

namespace Throughline.Testing;

/// <summary>Assertions on a trace. Each returns the trace, and each failure tells the request's story.</summary>
[StackTraceHidden]
public static class TraceAssertions
{
    /// <summary>Asserts which stage answered.</summary>
    /// <param name="stage">A stage's name, such as <c>StaticFiles</c> or <c>Endpoint</c>.</param>
    public static PipelineTrace ShouldBeAnsweredBy(this PipelineTrace trace, string stage) =>
        Check(trace, trace.AnsweredBy == stage, $"{stage} to answer, but {trace.AnsweredBy ?? "no stage"} did");

    /// <summary>Asserts that these stages ran, in this order. Others may have run between them.</summary>
    /// <param name="stages">One name or more, such as <c>Authentication</c> and <c>Authorization</c>.</param>
    public static PipelineTrace ShouldHaveRun(this PipelineTrace trace, params string[] stages)
    {
        ArgumentOutOfRangeException.ThrowIfZero(stages.Length, nameof(stages));

        var found = 0;
        foreach (var stage in trace.Stages)
        {
            if (found < stages.Length && stage == stages[found])
            {
                found++;
            }
        }

        var expected = $"{string.Join(", then ", stages)} to run, but these ran: {string.Join(", ", trace.Stages)}";
        return Check(trace, found == stages.Length, expected);
    }

    /// <summary>Asserts that a stage of the app did not run.</summary>
    /// <param name="stage">Its name. One that the app does not have fails too, since it may be mistyped.</param>
    public static PipelineTrace ShouldNotHaveRun(this PipelineTrace trace, string stage)
    {
        Check(trace, !trace.Stages.Contains(stage), $"{stage} not to run, but it did");

        var isInApp = trace.Trace.Skipped.Contains(stage) || trace.Trace.Untaken.Contains(stage);
        return Check(trace, isInApp, $"the app to have a stage named {stage}, but it has none");
    }

    /// <summary>Asserts which endpoint routing chose.</summary>
    /// <param name="endpoint">
    /// Its route, such as <c>/orders/{id}</c>, or its handler, such as <c>OrdersController.Delete</c>.
    /// </param>
    public static PipelineTrace ShouldHaveEndpoint(this PipelineTrace trace, string endpoint)
    {
        var chosen = trace.Endpoint;
        var isMatch = chosen is not null && (chosen.Route == endpoint || chosen.Handler == endpoint);
        var actual = chosen is null ? "none" : $"{chosen.Route} ({chosen.Handler})";
        return Check(trace, isMatch, $"the endpoint {endpoint}, but routing chose {actual}");
    }

    /// <summary>Asserts that the output cache or the response cache answered.</summary>
    public static PipelineTrace ShouldBeCacheHit(this PipelineTrace trace) =>
        Check(trace, trace.CacheHit, "a cache to answer, but none did");

    /// <summary>Asserts that no cache answered.</summary>
    public static PipelineTrace ShouldNotBeCacheHit(this PipelineTrace trace) =>
        Check(trace, !trace.CacheHit, $"no cache to answer, but {trace.AnsweredBy} did");

    /// <summary>Asserts how many commands EF Core ran.</summary>
    /// <param name="count">The exact number.</param>
    public static PipelineTrace ShouldHaveQueries(this PipelineTrace trace, int count) =>
        Check(trace, trace.Queries.Count == count, $"a query count of {count}, but it was {trace.Queries.Count}");

    private static PipelineTrace Check(PipelineTrace trace, bool holds, string expected) =>
        holds ? trace : throw new PipelineAssertionException($"Expected {expected}.", trace);
}
