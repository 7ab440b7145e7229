using System.Globalization;

namespace Throughline.Inspector.Story;

/// <summary>The terminal's code for each style that a story uses.</summary>
internal enum TextStyle
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>Makes text safe to print. A request or an app could otherwise send commands to the terminal.</summary>
internal static class TerminalText
{
    /// <summary>Whether standard output is a terminal with colour, whose user has not turned it off.</summary>
    public static bool ConsoleHasColor
    {
        get
        {
            var isTurnedOff = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
            var terminal = Environment.GetEnvironmentVariable("TERM");

            // Windows Terminal sets no TERM. The older Windows console sets neither, and would print the codes.
            var readsCodes = terminal is not (null or "" or "dumb")
                || Environment.GetEnvironmentVariable("WT_SESSION") is not null;
            return readsCodes && !isTurnedOff && !Console.IsOutputRedirected;
        }
    }

    /// <summary>The text on one line, with each control character written out, as in <c>\u001b</c>.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Replace('\t', ' ').Select(Printable));

    public static string Paint(string text, TextStyle style, bool hasColor)
    {
        var safe = OneLine(text);
        return hasColor && style != TextStyle.Plain ? $"\e[{(int)style}m{safe}\e[0m" : safe;
    }

    public static string Cut(string text, int length)
    {
        var characters = new StringInfo(text);
        return characters.LengthInTextElements <= length ? text : characters.SubstringByTextElements(0, length) + "…";
    }

    private static string Printable(char character)
    {
        var changesDirection = character is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
        return char.IsControl(character) || changesDirection ? $"\\u{(int)character:x4}" : character.ToString();
    }
}
