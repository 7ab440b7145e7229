using System.Text.RegularExpressions;

namespace Throughline.Rewrite;

/// <summary>What a redirect's <c>Location</c> header can hold, and where a browser goes with it.</summary>
internal static partial class LocationHeader
{
    /// <summary>
    /// Whether it stays on this host. To a browser, <c>//host</c> and <c>/\host</c> do not, even with a tab or a
    /// line break between the slashes.
    /// </summary>
    public static bool IsLocal(string url) =>
        url is ['/'] or ['/', not ('/' or '\\'), ..] && !url.Any(char.IsControl);

    /// <summary>Percent-encodes the characters that the server would refuse to send.</summary>
    public static string Escape(string url) =>
        NotPrintableAscii().Replace(url, match => Uri.EscapeDataString(match.Value));

    [GeneratedRegex("[^!-~]+")]
    private static partial Regex NotPrintableAscii();
}
