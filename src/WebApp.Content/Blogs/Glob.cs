using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>Matches the wildcards of a blog's settings: <c>* ** ? [a-c] [!a] {a,b}</c>.</summary>
internal static partial class Glob
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    /// <param name="starCrossesFolders">Whether one star matches a slash too, as two stars always do.</param>
    /// <exception cref="UnclearSettingException">The pattern is not valid, or takes too long.</exception>
    public static bool IsMatch(string pattern, string text, bool starCrossesFolders = false)
    {
        var anyLetter = starCrossesFolders ? "." : "[^/]";
        var expression = Part().Replace(pattern, part => part.Value switch
        {
            "**/" => "(.*/)?",
            "**" => ".*",
            "*" => anyLetter + "*",
            "?" => anyLetter,
            "{" => "(",
            "}" => ")",
            "," when IsInsideBraces(pattern, part.Index) => "|",
            ['[', '!', .. var rest] => "[^" + rest,
            ['[', _, ..] => part.Value,
            ['\\', var escaped] => Regex.Escape(escaped.ToString()),
            _ => Regex.Escape(part.Value),
        });
        return IsRegexMatch($@"\A{expression}\z", text, shownAs: pattern);
    }

    /// <exception cref="UnclearSettingException">The expression is not valid, or takes too long.</exception>
    public static bool IsRegexMatch(string expression, string text, string shownAs)
    {
        try
        {
            return Regex.IsMatch(text, expression, RegexOptions.CultureInvariant, Timeout);
        }
        catch (Exception failure) when (failure is ArgumentException or RegexMatchTimeoutException)
        {
            throw new UnclearSettingException($"the pattern '{shownAs}'");
        }
    }

    private static bool IsInsideBraces(string pattern, int position) =>
        pattern.AsSpan(0, position).Count('{') > pattern.AsSpan(0, position).Count('}');

    [GeneratedRegex(@"\*\*/?|\[[^\]]+\]|\\.|.")]
    private static partial Regex Part();
}
