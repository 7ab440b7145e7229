using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>Text that was pasted from a terminal has control characters, which an article cannot hold.</summary>
internal static partial class ControlCharacters
{
    public static string Remove(string text) => Pattern().Replace(text, "");

    /// <returns>The number of the first line that has one, or null.</returns>
    public static int? FirstLine(string text)
    {
        var first = Pattern().Match(text);
        return first.Success ? text.AsSpan(0, first.Index).Count('\n') + 1 : null;
    }

    // A whole colour or cursor code, or one character. NUL stays, so that a binary file is still refused.
    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|[\x01-\x08\x0B\x0C\x0E-\x1F]")]
    private static partial Regex Pattern();
}
