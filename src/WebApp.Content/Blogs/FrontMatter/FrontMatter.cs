using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>The keys and values at the top of a Markdown file, between two lines of <c>---</c> or <c>+++</c>.</summary>
public sealed partial class FrontMatter
{
    private const int MaxLength = 32_000;

    // A value is null, a string, a List<object?> or another FrontMatter.
    private readonly List<(string Key, object? Value)> _entries = [];

    public static bool IsAtTopOf(string text) => Fences().IsMatch(text.TrimStart().ReplaceLineEndings("\n"));

    public static (FrontMatter Header, string Body) Split(string text)
    {
        text = text.TrimStart('\uFEFF').TrimStart();

        // The first line tells how this file ends its lines. In any other file, a lone CR is part of the text.
        if (FirstLineEndsInLoneCr(text))
        {
            text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        }

        var fenced = Fences().Match(text);
        if (!fenced.Success)
        {
            throw new RefusedFileException(
                "It does not start with YAML front matter between two lines of '---', or TOML between '+++'.");
        }

        var keys = fenced.Groups["keys"].Value;
        if (keys.Length > MaxLength)
        {
            throw new RefusedFileException($"Its front matter is longer than {MaxLength} characters.");
        }

        keys = keys.Replace("\r\n", "\n");
        var header = text.StartsWith('+') ? TomlFrontMatter.Parse(keys) : FrontMatterParser.Parse(keys);
        var body = text[fenced.Length..];
        return (header, body);
    }

    /// <summary>The value of the first of these keys that has one, in any letter case.</summary>
    public object? Find(params string[] keys)
    {
        foreach (var key in keys)
        {
            var matches = _entries.FindAll(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
            if (matches.Count > 1)
            {
                throw new RefusedFileException($"'{key}' is given more than once.");
            }

            if (matches.Count == 1 && matches[0].Value is not null)
            {
                return matches[0].Value;
            }
        }

        return null;
    }

    public string? Text(params string[] keys) => Find(keys) switch
    {
        null => null,
        string text => text,
        _ => throw new RefusedFileException($"'{keys[0]}' must be one value. Put it in quotes."),
    };

    public bool? Flag(string key)
    {
        var word = Text(key)?.ToLowerInvariant();
        return word switch
        {
            null => null,
            "true" or "yes" or "y" or "on" or "1" => true,
            "false" or "no" or "n" or "off" or "0" => false,
            _ => throw new RefusedFileException($"'{key}' must be true or false, not '{word}'."),
        };
    }

    /// <summary>The value down a path of keys. It refuses nothing: of two equal keys, the last counts.</summary>
    internal object? Setting(params string[] path)
    {
        object? value = this;
        foreach (var key in path)
        {
            var entries = (value as FrontMatter)?._entries ?? [];
            value = entries.FindLast(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
        }

        return value;
    }

    /// <summary>A key's one value, or those of its list.</summary>
    internal List<string> Words(params string[] path) => Flatten(Setting(path)).ToList();

    /// <summary>A key's one mapping, or those of its list.</summary>
    internal List<FrontMatter> Mappings(params string[] path) => Setting(path) switch
    {
        FrontMatter one => [one],
        List<object?> items => [.. items.OfType<FrontMatter>()],
        _ => [],
    };

    internal List<string> Keys => _entries.ConvertAll(entry => entry.Key);

    internal List<object?> Values => _entries.ConvertAll(entry => entry.Value);

    internal bool IsOn(params string[] path) => Setting(path) is string word && IsOnWord(word);

    internal static bool IsOnWord(string word) => word.ToLowerInvariant() is "true" or "yes" or "on";

    internal static IEnumerable<string> Flatten(object? value) => value switch
    {
        string word => [word],
        List<object?> items => items.SelectMany(Flatten),
        _ => [],
    };

    internal void Add(string key, object? value) => _entries.Add((key, value));

    /// <summary>Lays other settings over these. Two mappings under one key are merged in turn.</summary>
    internal void Merge(FrontMatter other)
    {
        foreach (var (key, value) in other._entries)
        {
            if (value is FrontMatter upper && Setting(key) is FrontMatter lower)
            {
                var both = new FrontMatter();
                both._entries.AddRange(lower._entries);
                both.Merge(upper);
                Add(key, both);
            }
            else
            {
                Add(key, value);
            }
        }
    }

    /// <summary>YAML's <c>&lt;&lt;</c> key: the other's keys count only where this has none of its own.</summary>
    internal void Inherit(FrontMatter other) => _entries.InsertRange(0, other._entries);

    private static bool FirstLineEndsInLoneCr(string text)
    {
        var end = text.AsSpan().IndexOfAny('\r', '\n');
        var hasSecondLine = end >= 0 && end + 1 < text.Length;
        return hasSecondLine && text[end] == '\r' && text[end + 1] != '\n';
    }

    // A line of ---, the YAML, then a line of --- or three dots. Or TOML between two lines of +++.
    // One blank line after that is layout. Any more belong to the body.
    [GeneratedRegex(
        @"\A(---[ \t]*\r?\n(?<keys>([^\n]*\n)*?)(---|\.\.\.)|\+\+\+[ \t]*\r?\n(?<keys>([^\n]*\n)*?)\+\+\+)"
        + @"[ \t]*(\r?\n|\z)([ \t]*\r?\n)?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Fences();
}
