namespace WebApp.Benchmarks;

/// <summary>A measured ratio, and the limit that it must keep, if it has one.</summary>
public sealed record Ratio(string Measure, double Value, Limit? Limit = null)
{
    public bool KeepsLimit => Limit is null || Limit.Allows(Value);
}

/// <summary>Prints Markdown, so that a run can be pasted into docs/performance.md.</summary>
public static class Report
{
    private static readonly List<Ratio> Printed = [];

    public static bool AllLimitsAreKept => Printed.All(ratio => ratio.KeepsLimit);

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

    public static void Ratios(params Ratio[] ratios)
    {
        Printed.AddRange(ratios);
        RatioTable(null, ratios);
    }

    /// <summary>The ratios of every part once more, in one table.</summary>
    public static void AllRatios()
    {
        if (Printed.Count > 0)
        {
            RatioTable("Every ratio of this run", Printed);
        }
    }

    private static void RatioTable(string? title, IEnumerable<Ratio> ratios) =>
        Table(title, ["Measure", "Ratio", "Limit"], ratios.Select(Row));

    private static string[] Row(Ratio ratio)
    {
        var limit = ratio.Limit?.ToString() ?? "None";
        return [ratio.Measure, $"{ratio.Value:0.00}", ratio.KeepsLimit ? limit : $"{limit} **broken**"];
    }
}
