namespace WebApp.Benchmarks;

/// <summary>A measured ratio, and the bound that it should keep, if it has one.</summary>
public sealed record Goal(string Measure, double Ratio, double? AtLeast = null, double? AtMost = null)
{
    public bool IsMet => (AtLeast is null || Ratio >= AtLeast) && (AtMost is null || Ratio <= AtMost);

    public string Bound => this switch
    {
        { AtLeast: not null } => $"≥ {AtLeast}",
        { AtMost: not null } => $"≤ {AtMost}",
        _ => "None",
    };
}

/// <summary>Prints Markdown, so that a run can be pasted into docs/performance.md.</summary>
public static class Report
{
    private static readonly List<Goal> Printed = [];

    public static bool AllAreMet => Printed.All(goal => goal.IsMet);

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public static double MedianRatio(IEnumerable<double> values, IEnumerable<double> others) =>
        Median(values.Zip(others, (value, other) => value / other));

    public static string Spread(IEnumerable<double> values) => $"{values.Min():N0} to {values.Max():N0}";

    public static void Table(string? title, string[] columns, IEnumerable<string[]> rows)
    {
        Console.WriteLine(title is null ? "" : $"\n### {title}\n");
        foreach (var row in rows.Prepend([.. columns.Select(_ => "---")]).Prepend(columns))
        {
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        }
    }

    public static void Goals(params Goal[] goals)
    {
        Printed.AddRange(goals);
        GoalTable(null, goals);
    }

    /// <summary>The goals of every part once more, in one table.</summary>
    public static void AllGoals()
    {
        if (Printed.Count > 0)
        {
            GoalTable("Every ratio of this run", Printed);
        }
    }

    private static void GoalTable(string? title, IEnumerable<Goal> goals) =>
        Table(title, ["Measure", "Ratio", "Goal"], goals.Select(Row));

    private static string[] Row(Goal goal) =>
        [goal.Measure, $"{goal.Ratio:0.00}", goal.IsMet ? goal.Bound : $"{goal.Bound} **missed**"];
}
