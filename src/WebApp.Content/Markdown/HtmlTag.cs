using System.Net;
using System.Text.RegularExpressions;

namespace WebApp.Markup;

/// <summary>One tag that an author wrote, from the small set that is shown as HTML.</summary>
internal sealed partial record HtmlTag(string Name, bool IsEnd, Dictionary<string, string> Attributes)
{
    /// <summary>Tags that format words within a line.</summary>
    public static readonly HashSet<string> InlineNames =
    [
        "a", "abbr", "b", "br", "cite", "code", "del", "dfn", "em", "i", "img", "ins", "kbd", "mark", "q",
        "s", "samp", "small", "span", "strike", "strong", "sub", "sup", "tt", "u", "var", "wbr",
    ];

    /// <summary>Tags that shape the text into blocks.</summary>
    public static readonly HashSet<string> BlockNames =
    [
        "blockquote", "caption", "center", "col", "colgroup", "dd", "details", "div", "dl", "dt",
        "figcaption", "figure", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "ol", "p", "pre", "summary",
        "table", "tbody", "td", "tfoot", "th", "thead", "tr", "ul",
    ];

    // A tag as CommonMark defines it. Nothing in it backtracks, and it cannot read past the next "<"
    // outside quotes, so a text full of unfinished tags stays cheap.
    public const string Pattern = """
        <(?<end>/)?(?<name>(?>[A-Za-z][A-Za-z0-9-]*))
        (?>(?:\s+(?<key>[A-Za-z_:][\w.:-]*)
            (?:\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s"'=<>`]+))|(?<value>)))*)
        \s*/?>
        """;

    public bool IsBlock => BlockNames.Contains(Name);

    /// <summary>The name that the author gave this place in the text, for links to lead to.</summary>
    public string? Id
    {
        get
        {
            var id = Attributes.GetValueOrDefault("id");
            if (Name == "a")
            {
                id ??= Attributes.GetValueOrDefault("name");
            }

            return id is not null && IdPattern().IsMatch(id) ? id.ToLowerInvariant() : null;
        }
    }

    /// <summary>Reads the tag that the text starts with.</summary>
    /// <returns>Null if there is none, or if it is one that stays text.</returns>
    public static HtmlTag? Read(ReadOnlySpan<char> text, out int length)
    {
        var matches = AtStart().EnumerateMatches(text);
        length = matches.MoveNext() ? matches.Current.Length : 0;

        var match = AtStart().Match(text[..length].ToString());
        var name = match.Groups["name"].Value.ToLowerInvariant();
        if (!InlineNames.Contains(name) && !BlockNames.Contains(name))
        {
            return null;
        }

        var attributes = new Dictionary<string, string>();
        foreach (var (key, value) in match.Groups["key"].Captures.Zip(match.Groups["value"].Captures))
        {
            attributes.TryAdd(key.Value.ToLowerInvariant(), WebUtility.HtmlDecode(value.Value));
        }

        // A tag with a script, such as onclick, cannot do what its author meant. As text, it shows them so.
        var hasScript = attributes.Keys.Any(key => key.StartsWith("on", StringComparison.Ordinal));
        return hasScript ? null : new HtmlTag(name, match.Groups["end"].Success, attributes);
    }

    [GeneratedRegex(@"\A" + Pattern, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AtStart();

    [GeneratedRegex(@"\A[\w.:-]{1,100}\z")]
    private static partial Regex IdPattern();
}
