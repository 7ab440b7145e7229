using System.Text.RegularExpressions;

namespace WebApp.Guide;

/// <summary>
/// Fills a line such as <c>@quote Program.cs from "// Picks the endpoint" to "UseRouting"</c> with those lines
/// of the real file, so that the guide cannot drift from the code. Without <c>to</c>, the quote ends where the
/// first line's block does; without <c>from</c>, it is the whole file.
/// </summary>
public static partial class SourceQuotes
{
    /// <summary>Where the site serves the whole of a quoted file.</summary>
    internal const string SourceUrl = "/guide/source/";

    /// <param name="missing">Told of each quote whose file or lines are gone. The article goes without it.</param>
    public static string Expand(string markdown, Action<string> missing) =>
        Directive().Replace(markdown, directive => Quote(directive, missing));

    internal static string ReplaceWithNote(string markdown, string note) =>
        Directive().Replace(markdown, directive => $"*`{directive.Groups["path"].Value}`: {note}*");

    internal static IEnumerable<string> FilesIn(string markdown) =>
        Directive().Matches(markdown).Select(directive => directive.Groups["path"].Value);

    private static string Quote(Match directive, Action<string> missing)
    {
        var path = directive.Groups["path"].Value;
        var file = EmbeddedFiles.Read(path)?.TrimEnd().Split('\n');
        var lines = file is null ? null : Cut(file, directive.Groups["from"], directive.Groups["to"]);
        if (lines is null)
        {
            missing(directive.Value);
            return "";
        }

        var indent = lines.Where(line => line != "").Min(IndentOf);
        var code = string.Join('\n', lines.Select(line => line == "" ? line : line[indent..]));
        return $"*[`{path}`]({SourceUrl}{path})*\n\n```{LanguageOf(path)}\n{code}\n```";
    }

    private static int IndentOf(string line) => line.AsSpan().IndexOfAnyExcept(' ');

    private static string[]? Cut(string[] lines, Group from, Group to)
    {
        if (!from.Success)
        {
            return lines;
        }

        var first = Array.FindIndex(lines, line => line.Contains(from.Value, StringComparison.Ordinal));
        if (first < 0)
        {
            return null;
        }

        var closingBrace = new string(' ', IndentOf(lines[first])) + '}';
        var last = Array.FindIndex(lines, first, line => to.Success
            ? line.Contains(to.Value, StringComparison.Ordinal)
            : line.StartsWith(closingBrace, StringComparison.Ordinal));
        return last < 0 ? null : lines[first..(last + 1)];
    }

    private static string LanguageOf(string path) => Path.GetExtension(path) switch
    {
        ".cs" => "csharp",
        ".cshtml" => "razor",
        ".csproj" or ".resx" => "xml",
        ".conf" => "apache",
        ".proto" => "protobuf",
        var extension => extension[1..],
    };

    [GeneratedRegex("""^@quote (?<path>\S+)(?: from "(?<from>.+?)"(?: to "(?<to>.+?)")?)?$""",
        RegexOptions.Multiline)]
    private static partial Regex Directive();
}
