namespace WebApp.Benchmarks;

/// <summary>A measured ratio, and the bound that it should keep.</summary>
public sealed record Goal(string Measure, double Ratio, double AtLeast = 0, double AtMost = double.MaxValue)
{
    public bool IsMet => Ratio >= AtLeast && Ratio <= AtMost;
}

/// <summary>Prints Markdown, so that a run can be pasted into docs/performance.md.</summary>
public static class Report
{
    public static int Missed { get; private set; }

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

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
        Missed += goals.Count(goal => !goal.IsMet);
        Table(null, ["Measure", "Ratio", "Goal"], goals.Select(goal => new[]
        {
            goal.Measure, $"{goal.Ratio:0.00}", (goal.AtLeast > 0 ? $"≥ {goal.AtLeast}" : $"≤ {goal.AtMost}") + (goal.IsMet ? "" : " **missed**"),
        }));
    }
}
