using System.Diagnostics;

namespace Throughline.Inspector.Tracing;

/// <summary>Counts how often a request runs each text of SQL.</summary>
internal sealed class QueryRepeats
{
    /// <summary>Fewer runs than this are seldom a loop.</summary>
    private const int MinRuns = 5;

    private const int MaxTexts = 500;

    private Dictionary<string, RepeatedQuery>? _queries;

    public IEnumerable<RepeatedQuery> Found => _queries?.Values.Where(query => query.Runs >= MinRuns) ?? [];

    /// <summary>Call before the query is awaited, while its caller is still on the stack.</summary>
    public void Begin(string sql, Step? step)
    {
        _queries ??= [];
        if (!_queries.TryGetValue(sql, out var query))
        {
            if (_queries.Count == MaxTexts)
            {
                return;
            }

            query = _queries[sql] = new RepeatedQuery(sql, step);
        }

        // A stack trace is slow to take, so a query gets one, and only when it has repeated.
        query.Runs++;
        if (query.Runs == MinRuns)
        {
            query.Stack = new StackTrace(fNeedFileInfo: true);
        }
    }

    public void End(string sql, TimeSpan duration)
    {
        if (_queries?.GetValueOrDefault(sql) is { } query)
        {
            query.Duration += duration;
        }
    }
}

/// <param name="Step">The step that first ran it.</param>
internal sealed record RepeatedQuery(string Sql, Step? Step)
{
    public int Runs { get; set; }

    public TimeSpan Duration { get; set; }

    public StackTrace? Stack { get; set; }
}
