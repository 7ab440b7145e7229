using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

internal enum PatternSyntax
{
    ECMAScript,
    Wildcard,
    ExactMatch,
}

/// <summary>Turns each of IIS's three kinds of pattern into a regular expression.</summary>
internal static partial class IisPattern
{
    public static Regex Create(XElement element, string pattern, PatternSyntax syntax, bool ignoreCase)
    {
        var expression = syntax switch
        {
            PatternSyntax.Wildcard => '^' + Regex.Replace(pattern, @"[*?]|[^*?]+", FromWildcard) + '$',
            PatternSyntax.ExactMatch => '^' + Regex.Escape(pattern) + '$',
            _ => pattern,
        };

        if (NamedClass().IsMatch(expression))
        {
            throw new UnsupportedRuleException(
                ".NET's regular expressions have no named classes such as [:alpha:].",
                "Write the characters out, as in [a-z].");
        }

        try
        {
            var casing = ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None;
            return RulePattern.Create(expression, RegexOptions.ECMAScript | casing);
        }
        catch (RegexParseException cause)
        {
            throw element.Malformed(cause.Message);
        }
    }

    public static int GroupCount(this Regex pattern) => pattern.GetGroupNumbers().Length;

    // Each * makes a back-reference, and a ? does not.
    private static string FromWildcard(Match part) => part.Value switch
    {
        "*" => "(.*?)",
        "?" => ".",
        _ => Regex.Escape(part.Value),
    };

    [GeneratedRegex(@"\[:[a-z]+:\]")]
    private static partial Regex NamedClass();
}
