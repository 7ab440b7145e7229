using System.Text.RegularExpressions;

namespace Throughline.Rewrite.Apache;

/// <summary>One line of an Apache file, with the sections that stand around it, outermost first.</summary>
internal sealed partial record Directive(RuleSource Source, string Name, string[] Arguments, Directive[] Sections)
{
    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public FormatException Malformed(string cause) => Malformed(Source, cause);

    /// <summary>Every directive of the file. A section's name keeps its bracket: <c>&lt;IfModule</c>.</summary>
    public static List<Directive> ReadAll(string path)
    {
        var directives = new List<Directive>();
        var open = new List<Directive>();
        foreach (var source in ReadLines(path))
        {
            var directive = Parse(source, [.. open]);
            if (directive.Name.StartsWith("</", StringComparison.Ordinal))
            {
                if (open.Count == 0 || !open[^1].Is("<" + directive.Name[2..]))
                {
                    throw directive.Malformed($"{source.Text} closes a section that is not open.");
                }

                open.RemoveAt(open.Count - 1);
                continue;
            }

            directives.Add(directive);
            if (directive.Name.StartsWith('<'))
            {
                open.Add(directive);
            }
        }

        return open.Count == 0 ? directives : throw open[^1].Malformed($"{open[^1].Source.Text} is not closed.");
    }

    private static FormatException Malformed(RuleSource source, string cause) => new($"Line '{source.Line}': {cause}");

    private static IEnumerable<RuleSource> ReadLines(string path)
    {
        var lines = File.ReadAllLines(path);
        for (var i = 0; i < lines.Length; i++)
        {
            var number = i + 1;
            var text = lines[i];
            while (text.EndsWith('\\') && i + 1 < lines.Length)
            {
                i++;
                text = text[..^1] + lines[i];
            }

            // Files that were joined have a byte order mark in the middle, and DOS ends a file with Ctrl+Z.
            var source = new RuleSource(path, number, text.Trim('\uFEFF', '\u001A').Trim());
            if (text.Contains('\0'))
            {
                throw Malformed(source, "This is not text, or is UTF-16 with no byte order mark. Save it as UTF-8.");
            }

            if (source.Text != "" && !source.Text.StartsWith('#'))
            {
                yield return source;
            }
        }
    }

    private static Directive Parse(RuleSource source, Directive[] sections)
    {
        var text = source.Text;
        if (text.StartsWith('<'))
        {
            var end = text.LastIndexOf('>');
            text = end > 0 ? text[..end] : throw Malformed(source, "A section's line must end with '>'.");
        }

        var words = Word().Matches(text).Select(match => match.Groups["word"].Value).ToArray();
        if (!DirectiveName().IsMatch(words[0]))
        {
            throw Malformed(source, $"'{words[0]}' is not a directive. A comment starts with '#'.");
        }

        return new Directive(source, words[0], words[1..], sections);
    }

    // Quoted, or as far as a space with no backslash before it. Backslashes stay: patterns need them.
    [GeneratedRegex("""
        "(?<word>(\\.|[^"\\])*)"|'(?<word>[^']*)'|(?<word>(\\\s|\S)+)
        """)]
    private static partial Regex Word();

    [GeneratedRegex("^(</?)?[A-Za-z][A-Za-z0-9_.-]*$")]
    private static partial Regex DirectiveName();
}
