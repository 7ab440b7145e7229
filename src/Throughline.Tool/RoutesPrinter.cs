using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary>Prints each host's endpoints as a table, with more lines under a row that has more to say.</summary>
internal sealed class RoutesPrinter(List<EndpointRow> rows, AppProject project, TextWriter output)
{
    /// <summary>A longer cell pushes its own row to the right, and does not widen the whole table.</summary>
    private const int WidestColumn = 44;

    private static readonly string[] Headings = ["ACCESS", "METHODS", "ROUTE", "HANDLER"];

    /// <summary>What may refuse most rows is said once, below the table.</summary>
    private readonly List<string> _commonRefusers =
    [
        .. rows.SelectMany(row => row.MayRefuse.Distinct())
            .GroupBy(name => name)
            .Where(uses => uses.Count() > Math.Max(3, rows.Count / 2))
            .Select(uses => uses.Key),
    ];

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
        Join(("requires", row.Requires), ("from", string.Join(", ", row.AccessFrom))),
        Join(
            ("may refuse", string.Join(", ", row.MayRefuse.Except(_commonRefusers))),
            ("hosts", string.Join(", ", row.Hosts)),
            ("CORS", row.Cors),
            ("antiforgery", row.Antiforgery),
            ("rate limit", row.RateLimit),
            ("cache", row.Cache),
            ("timeout", row.Timeout)),
    ];

    private static string Join(params (string Name, string? Value)[] facts) => string.Join(
        "; ", facts.Where(fact => !string.IsNullOrEmpty(fact.Value)).Select(fact => $"{fact.Name}: {fact.Value}"));

    private void WriteLine(string text) => output.WriteLine(TerminalText.OneLine(text).TrimEnd());
}
