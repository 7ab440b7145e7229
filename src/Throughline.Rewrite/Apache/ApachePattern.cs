using System.Text.RegularExpressions;

namespace Throughline.Rewrite.Apache;

/// <summary>A pattern in Apache's dialect, PCRE, as a .NET regular expression that means the same.</summary>
internal sealed partial class ApachePattern
{
    private const string Rewrite = "Write the pattern without it.";

    private static readonly Dictionary<string, string> Classes = new()
    {
        // In .NET the first two would take in the letters and digits of every script.
        [@"\d"] = "0-9",
        [@"\w"] = "_a-zA-Z0-9",
        [@"\h"] = @" \t",
        ["[:digit:]"] = "0-9",
        ["[:word:]"] = "_a-zA-Z0-9",
        ["[:alnum:]"] = "a-zA-Z0-9",
        ["[:alpha:]"] = "a-zA-Z",
        ["[:lower:]"] = "a-z",
        ["[:upper:]"] = "A-Z",
        ["[:xdigit:]"] = "0-9a-fA-F",
        ["[:space:]"] = @" \t-\r",
    };

    private Regex _regex;

    public ApachePattern(string pattern, bool ignoreCase, Directive directive)
    {
        var options = RegexOptions.Singleline | (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None);
        try
        {
            _regex = RulePattern.Create(Token().Replace(Utf8Bytes.From(pattern), Translate), options);
        }
        catch (RegexParseException fault) when (IsWrongInEveryDialect(fault.Error))
        {
            throw directive.Malformed($"Invalid pattern '{pattern}': its brackets do not pair up.");
        }
        catch (RegexParseException fault)
        {
            throw new UnsupportedRuleException($".NET cannot read the pattern ({fault.Error}).", Rewrite);
        }
    }

    /// <summary>What a group of a <see cref="Match(string)"/> holds.</summary>
    public static string Group(Match match, int number) => Utf8Bytes.ToText(match.Groups[number].Value);

    public Match Match(string text)
    {
        var bytes = Utf8Bytes.From(text);
        var regex = _regex;
        try
        {
            return regex.Match(bytes);
        }
        catch (RegexMatchTimeoutException) when (TryLinear(regex) is { } linear)
        {
            _regex = linear;
            return linear.Match(bytes);
        }
    }

    // This engine takes linear time, but much memory, so only a pattern that has proved costly gets it.
    private static Regex? TryLinear(Regex regex)
    {
        try
        {
            return RulePattern.Create(regex.ToString(), regex.Options | RegexOptions.NonBacktracking);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private static bool IsWrongInEveryDialect(RegexParseError error) =>
        error is RegexParseError.InsufficientClosingParentheses or RegexParseError.InsufficientOpeningParentheses
            or RegexParseError.UnterminatedBracket;

    private static string Translate(Match token)
    {
        var text = token.Value;
        if (Classes.TryGetValue(text, out var members))
        {
            return $"[{members}]";
        }

        if (token.Groups["members"].Success)
        {
            return $"[{ClassMember().Replace(token.Groups["members"].Value, TranslateMember)}]";
        }

        if (token.Groups["quoted"].Success)
        {
            return Regex.Escape(token.Groups["quoted"].Value);
        }

        return text switch
        {
            "$" => @"\z",
            ['\\', 'x', _, _] => TranslateByte(text),
            @"\_" => "_",
            @"\D" => "[^0-9]",
            @"\W" => "[^_a-zA-Z0-9]",
            @"\v" => @"[\n-\r]",

            // .NET would number a named group after all the others, and so change what $1 means.
            ['(', ..] => "(",
            _ => text,
        };
    }

    private static string TranslateMember(Match member) => member.Value switch
    {
        var text when Classes.TryGetValue(text, out var members) => members,
        "[" => @"\[",
        ['\\', 'x', _, _] => TranslateByte(member.Value),
        @"\_" => "_",
        ['[', ':', ..] => throw new UnsupportedRuleException($"The class {member} is not supported.", Rewrite),
        var text => text,
    };

    private static string TranslateByte(string escape) =>
        $@"\u{(int)Utf8Bytes.AsCharacter(Convert.ToByte(escape[2..], 16)):X4}";

    [GeneratedRegex(@"\\Q(?<quoted>.*?)(\\E|$)|\\x[0-9a-fA-F]{2}|\\.|"
        + @"\[(?<members>\^?\]?(\[:\^?\w+:\]|\\.|[^\]\\])*)\]|\(\?P?<\w+>|\$")]
    private static partial Regex Token();

    [GeneratedRegex(@"\[:\^?\w+:\]|\\x[0-9a-fA-F]{2}|\\.|\[")]
    private static partial Regex ClassMember();
}
