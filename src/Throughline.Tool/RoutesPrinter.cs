using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary>Prints each host's endpoints as a table, with more lines under a row that has more to say.</summary>
internal sealed class RoutesPrinter(List<EndpointRow> rows, AppProject project, TextWriter output)
{
    /// <summary>A longer cell pushes its own row to the right, and does not widen the whole table.</summary>
    private const int WidestColumn = 44;

    private static readonly string[] Headings = ["ACCESS", "METHODS", "ROUTE", "HANDLER"];

    // What holds for most rows is said once, below the table.
    private readonly List<string> _commonRefusers = OnMostRows(rows, row => row.MayRefuse);
    private readonly List<string> _commonPolicies = OnMostRows(rows, PoliciesOf);

    public static void Print(List<CheckedPipeline> pipelines, EndpointQuery query, TextWriter output)
    {
        foreach (var pipeline in pipelines.Where(pipeline => pipeline.EndpointsJson is not null))
        {
            var all = pipeline.ReadEndpoints();
            var rows = StaticAssetRows.Fold(query.Apply(all), isCounted: true);
            output.WriteLine(TerminalText.OneLine($"The endpoints of {pipeline.Title}:"));
            output.WriteLine();
            if (rows.Count == 0)
            {
                output.WriteLine(all.Count == 0 ? "It has none." : "None fits the filter.");
                continue;
            }

            var printer = new RoutesPrinter(rows, pipeline.Project, output);
            printer.PrintTable();
            printer.PrintSummary();
        }
    }

    private static List<string> OnMostRows(List<EndpointRow> rows, Func<EndpointRow, IEnumerable<string>> valuesOf) =>
    [
        .. rows.SelectMany(row => valuesOf(row).Distinct())
            .GroupBy(value => value)
            .Where(uses => uses.Count() > Math.Max(3, rows.Count / 2))
            .Select(uses => uses.Key),
    ];

    /// <summary>Each as "name: value".</summary>
    private static IEnumerable<string> PoliciesOf(EndpointRow row) => Label(
        ("CORS", row.Cors),
        ("antiforgery", row.Antiforgery),
        ("rate limit", row.RateLimit),
        ("cache", row.Cache),
        ("timeout", row.Timeout));

    private void PrintTable()
    {
        var table = rows.ConvertAll(CellsOf);
        var widths = Headings
            .Select((heading, column) => table
                .Select(cells => cells[column].Length)
                .Where(width => width <= WidestColumn)
                .Append(heading.Length)
                .Max())
            .ToList();
        void PrintCells(string[] cells) =>
            WriteLine("  " + string.Join("  ", cells.Select((cell, column) => cell.PadRight(widths[column]))));

        PrintCells(Headings);
        var indent = new string(' ', widths[0] + widths[1] + 8);
        foreach (var (row, cells) in rows.Zip(table))
        {
            PrintCells(cells);
            foreach (var details in DetailsOf(row).Where(details => details != ""))
            {
                WriteLine(indent + details);
            }
        }
    }

    private void PrintSummary()
    {
        output.WriteLine();
        foreach (var name in _commonRefusers)
        {
            var count = rows.Count(row => row.MayRefuse.Contains(name));
            WriteLine(count == rows.Count
                ? $"{name} may refuse any of these."
                : $"{name} may refuse {count} of these {rows.Count}. --format json says which.");
        }

        foreach (var policy in _commonPolicies)
        {
            WriteLine($"{rows.Count(row => PoliciesOf(row).Contains(policy))} of these have \"{policy}\".");
        }

        string[] levels = [AccessLevel.Anonymous, AccessLevel.Protected, AccessLevel.Unknown];
        var counts = levels.Select(level => $"{rows.Count(row => row.Access == level)} {level}");
        WriteLine($"{string.Join(", ", counts)}.");
    }

    private string[] CellsOf(EndpointRow row)
    {
        var methods = row.Methods.Count == 0 ? "any" : string.Join(',', row.Methods);
        var place = row.Source is { } source ? $"  {project.PathOf(source.Path)}({source.Line})" : "";
        string[] cells = [row.Access, methods, row.Route, row.Handler + place];
        return Array.ConvertAll(cells, TerminalText.OneLine);
    }

    /// <summary>A line about access, and one about the rest. Either may be empty.</summary>
    private string[] DetailsOf(EndpointRow row)
    {
        var access = Label(("requires", row.Requires), ("from", string.Join(", ", row.AccessFrom.Where(IsNews))));
        var limits = Label(
            ("may refuse", string.Join(", ", row.MayRefuse.Except(_commonRefusers))),
            ("hosts", string.Join(", ", row.Hosts)));
        var policies = PoliciesOf(row).Except(_commonPolicies);
        return [string.Join("; ", access), string.Join("; ", limits.Concat(policies))];
    }

    /// <summary>A reason that names one of the common stages would repeat on most rows.</summary>
    private bool IsNews(string reason) => !_commonRefusers.Exists(name => reason == $"the code of {name} decides");

    private static IEnumerable<string> Label(params (string Name, string? Value)[] facts) =>
        facts.Where(fact => !string.IsNullOrEmpty(fact.Value)).Select(fact => $"{fact.Name}: {fact.Value}");

    private void WriteLine(string text) => output.WriteLine(TerminalText.OneLine(text).TrimEnd());
}
