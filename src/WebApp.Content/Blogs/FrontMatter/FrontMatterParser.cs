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

    public static FrontMatter Parse(string yaml)
    {
        try
        {
            return ReadDocument(yaml);
        }
        catch (Exception failure) when (IsSyntaxError(failure))
        {
            // "title: Rust: a diary" is not YAML, but it can mean only one thing.
            return ParseWithColonsQuoted(yaml);
        }
    }

    /// <summary>A blog's settings often have aliases. They are read as empty, instead of expanded.</summary>
    public static FrontMatter ParseSettings(string yaml) => Parse(Alias().Replace(yaml, "~"));

    private static FrontMatter ParseWithColonsQuoted(string yaml)
    {
        try
        {
            return ReadDocument(ValueWithColon().Replace(yaml, Quote));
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
        var root = isEmpty ? new FrontMatter() : ReadValue(parser, depth: 0);
        if (root is FrontMatter header && NothingFollows(parser))
        {
            return header;
        }

        throw new RefusedFileException("Its front matter must be lines of 'key: value'.");
    }

    private static bool NothingFollows(Parser parser)
    {
        parser.TryConsume<DocumentEnd>(out _);
        return parser.Accept<StreamEnd>(out _);
    }

    private static object? ReadValue(Parser parser, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new RefusedFileException($"Its front matter is nested more than {MaxDepth} levels deep.");
        }

        return parser.Consume<ParsingEvent>() switch
        {
            YamlScalar scalar => ReadText(scalar),
            SequenceStart => ReadList(parser, depth),
            MappingStart => ReadMapping(parser, depth),
            AnchorAlias alias => throw new RefusedFileException(
                $"Its front matter uses a YAML alias (*{alias.Value}). Write the value out, or quote it."),
            _ => throw new YamlException("A value is missing."),
        };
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

    private static List<object?> ReadList(Parser parser, int depth)
    {
        List<object?> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(parser, depth + 1));
        }

        return items;
    }

    private static FrontMatter ReadMapping(Parser parser, int depth)
    {
        var mapping = new FrontMatter();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(parser, depth + 1) as string ?? "";
            var value = ReadValue(parser, depth + 1);
            mapping.Add(key, value);
        }

        return mapping;
    }

    // The "*name" in "key: *name" or "- *name".
    [GeneratedRegex(@"(?<=[:-][ \t]+)\*[\w-]+(?=[ \t]*(#|$))", RegexOptions.Multiline)]
    private static partial Regex Alias();

    // The rest of a line after "key: ", if it is unquoted text that has a colon of its own.
    [GeneratedRegex(@"(?=[^\s""'\[{|>&*!#])(?<=^[\w-]+:[ \t]+)(?=.*:(\s|$)).+", RegexOptions.Multiline)]
    private static partial Regex ValueWithColon();
}
