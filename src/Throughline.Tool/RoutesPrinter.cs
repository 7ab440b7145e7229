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
    private readonly List<string> _commonTimeouts = OnMostRows(rows, TimeoutOf);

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

    private static string[] TimeoutOf(EndpointRow row) => row.Timeout is null ? [] : [row.Timeout];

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

        foreach (var timeout in _commonTimeouts)
        {
            WriteLine($"{rows.Count(row => row.Timeout == timeout)} of these have the timeout \"{timeout}\".");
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
    private string[] DetailsOf(EndpointRow row) =>
    [
        Join(("requires", row.Requires), ("from", string.Join(", ", row.AccessFrom.Where(IsNews)))),
        Join(
            ("may refuse", string.Join(", ", row.MayRefuse.Except(_commonRefusers))),
            ("hosts", string.Join(", ", row.Hosts)),
            ("CORS", row.Cors),
            ("antiforgery", row.Antiforgery),
            ("rate limit", row.RateLimit),
            ("cache", row.Cache),
            ("timeout", TimeoutOf(row).Except(_commonTimeouts).FirstOrDefault())),
    ];

    /// <summary>A reason that names one of the common stages would repeat on most rows.</summary>
    private bool IsNews(string reason) => !_commonRefusers.Exists(name => reason == $"the code of {name} decides");

    private static string Join(params (string Name, string? Value)[] facts) => string.Join(
        "; ", facts.Where(fact => !string.IsNullOrEmpty(fact.Value)).Select(fact => $"{fact.Name}: {fact.Value}"));

    private void WriteLine(string text) => output.WriteLine(TerminalText.OneLine(text).TrimEnd());
}
