using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace WebApp.Transfer;

/// <summary>
/// Turns YAML into <see cref="FrontMatter"/>. It reads the parser's events instead of deserializing,
/// so nothing is expanded and every value stays text.
/// </summary>
internal static partial class FrontMatterParser
{
    private const int MaxDepth = 16;

    public static FrontMatter Parse(string yaml) => Parse(yaml, ReadDocument);

    /// <summary>A blog's settings may have aliases, and only their first document counts.</summary>
    public static FrontMatter ParseSettings(string yaml) => Parse(yaml, ReadSettings);

    private static FrontMatter Parse(string yaml, Func<string, FrontMatter> read)
    {
        try
        {
            return read(yaml);
        }
        catch (Exception failure) when (IsSyntaxError(failure))
        {
            // "title: Rust: a diary" is not YAML, but it can mean only one thing.
            return ParseWithColonsQuoted(yaml, read);
        }
    }

    private static FrontMatter ParseWithColonsQuoted(string yaml, Func<string, FrontMatter> read)
    {
        try
        {
            return read(ValueWithColon().Replace(yaml, Quote));
        }
        catch (Exception failure) when (IsSyntaxError(failure))
        {
            var line = failure is YamlException known ? $" at line {known.Start.Line + 1}" : "";
            throw new RefusedFileException($"Its front matter is not valid YAML{line}: {failure.Message}");
        }
    }

    private static bool IsSyntaxError(Exception failure) =>
        failure is YamlException or InvalidOperationException or ArgumentException;

    // Between single quotes, YAML writes a quote as two.
    private static string Quote(Match value) => "'" + value.Value.TrimEnd().Replace("'", "''") + "'";

    private static FrontMatter ReadDocument(string yaml)
    {
        var parser = new Parser(new StringReader(yaml));
        parser.Consume<StreamStart>();

        var isEmpty = !parser.TryConsume<DocumentStart>(out _);
        var root = isEmpty ? new FrontMatter() : ReadValue(parser, anchors: null, depth: 0);
        if (root is FrontMatter header && NothingFollows(parser))
        {
            return header;
        }

        throw new RefusedFileException("Its front matter must be lines of 'key: value'.");
    }

    private static FrontMatter ReadSettings(string yaml)
    {
        var parser = new Parser(new StringReader(yaml));
        parser.Consume<StreamStart>();

        var root = parser.TryConsume<DocumentStart>(out _) ? ReadValue(parser, new YamlAnchors(), depth: 0) : null;
        return (root ?? new FrontMatter()) as FrontMatter
            ?? throw new RefusedFileException("It must be lines of 'key: value'.");
    }

    private static bool NothingFollows(Parser parser)
    {
        parser.TryConsume<DocumentEnd>(out _);
        return parser.Accept<StreamEnd>(out _);
    }

    private static object? ReadValue(Parser parser, YamlAnchors? anchors, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new RefusedFileException($"Its front matter is nested more than {MaxDepth} levels deep.");
        }

        var start = parser.Consume<ParsingEvent>();
        var value = start switch
        {
            YamlScalar scalar => ReadText(scalar),
            SequenceStart => ReadList(parser, anchors, depth),
            MappingStart => ReadMapping(parser, anchors, depth),
            AnchorAlias alias when anchors is not null => anchors.Resolve(alias.Value.Value),
            AnchorAlias alias => throw new RefusedFileException(
                $"Its front matter uses a YAML alias (*{alias.Value}). Write the value out, or quote it."),
            _ => throw new YamlException("A value is missing."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } named)
        {
            anchors?.Add(named.Anchor.Value, value);
        }

        return value;
    }

    private static string? ReadText(YamlScalar scalar)
    {
        var isUnquoted = scalar.Style == ScalarStyle.Plain;
        var spellsNull = scalar.Value is "~" or "null" or "Null" or "NULL";
        if ((isUnquoted && spellsNull) || string.IsNullOrWhiteSpace(scalar.Value))
        {
            return null;
        }

        return scalar.Value.Trim();
    }

    private static List<object?> ReadList(Parser parser, YamlAnchors? anchors, int depth)
    {
        List<object?> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(parser, anchors, depth + 1));
        }

        return items;
    }

    private static FrontMatter ReadMapping(Parser parser, YamlAnchors? anchors, int depth)
    {
        var mapping = new FrontMatter();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(parser, anchors, depth + 1) as string ?? "";
            var value = ReadValue(parser, anchors, depth + 1);
            mapping.Add(key, value);
        }

        if (anchors is not null)
        {
            mapping.Mappings("<<").ForEach(mapping.Inherit);
        }

        return mapping;
    }

    // The rest of a line after "key: ", if it is unquoted text that has a colon of its own.
    [GeneratedRegex(@"(?=[^\s""'\[{|>&*!#])(?<=^[\w-]+:[ \t]+)(?=.*:(\s|$)).+", RegexOptions.Multiline)]
    private static partial Regex ValueWithColon();
}
