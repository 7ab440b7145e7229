using System.Text;
using System.Text.RegularExpressions;

namespace Throughline.Rewrite;

/// <summary>The regular expressions of imported rules, which run on text that a visitor chooses.</summary>
internal static class RulePattern
{
    public static readonly TimeSpan TimeLimit = TimeSpan.FromMilliseconds(200);

    public static Regex Create(string pattern, RegexOptions options) =>
        new(pattern, options | RegexOptions.CultureInvariant, TimeLimit);

    /// <summary>What every match starts with: "old/" for <c>^old/(.*)</c>. Empty where that is not certain.</summary>
    public static string LiteralPrefix(string pattern)
    {
        if (!pattern.StartsWith('^') || pattern.Contains('|'))
        {
            return "";
        }

        var prefix = new StringBuilder();
        for (var i = 1; i < pattern.Length; i++)
        {
            var character = pattern[i];
            if (character == '\\' && pattern.ElementAtOrDefault(i + 1) is '.' or '-' or '/')
            {
                i++;
                prefix.Append(pattern[i]);
                continue;
            }

            var isLiteral = char.IsAsciiLetterOrDigit(character) || character is '/' or '-' or '_';
            if (isLiteral)
            {
                prefix.Append(character);
                continue;
            }

            var lastMayBeAbsent = character is '?' or '*' or '{';
            if (lastMayBeAbsent && prefix.Length > 0)
            {
                prefix.Length--;
            }

            break;
        }

        return prefix.ToString();
    }
}
