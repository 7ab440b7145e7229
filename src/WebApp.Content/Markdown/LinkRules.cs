using System.Text.RegularExpressions;
using WebApp.Media;

namespace WebApp.Markup;

/// <summary>The rules for the address of a link or an image, whether it is written in Markdown or HTML.</summary>
/// <param name="ids">The places in the text that a link can lead to, without their prefix.</param>
internal sealed partial class LinkRules(HashSet<string> ids)
{
    /// <summary>Whether an address from <see cref="Normalize"/> has an allowed scheme, or none.</summary>
    public static bool IsAllowed(string url) =>
        Scheme().Match(url).Value.ToLowerInvariant() is "" or "http:" or "https:" or "mailto:";

    /// <summary>Marks a link to another site as one that the site does not vouch for.</summary>
    public static string RelAttribute(string url) =>
        Scheme().IsMatch(url) ? " rel=\"nofollow ugc noopener\"" : "";

    /// <summary>Gives an uploaded picture its size, so that the page does not jump as it loads.</summary>
    /// <param name="width">The width that the author asked for. The other side keeps the proportions.</param>
    public static string SizeAttributes(string url, int? width = null, int? height = null)
    {
        if (PictureAddress.TryGetSize(url, out var fullWidth, out var fullHeight))
        {
            var ratio = (double)fullWidth / fullHeight;
            width ??= height is null ? fullWidth : (int)Math.Round(height.Value * ratio);
            height ??= (int)Math.Round(width.Value / ratio);
        }

        var widthAttribute = width is null ? "" : $" width=\"{width}\"";
        var heightAttribute = height is null ? "" : $" height=\"{height}\"";
        return widthAttribute + heightAttribute;
    }

    /// <param name="url">With its entities decoded, so that this sees what a browser would.</param>
    public string Normalize(string url)
    {
        // A link to one of the text's own headings gets the prefix that the heading got.
        if (url.StartsWith('#'))
        {
            var id = Uri.UnescapeDataString(url[1..]).ToLowerInvariant();
            if (ids.Contains(id))
            {
                url = "#" + Headings.IdPrefix + id;
            }
        }

        // Percent-encodes what does not belong in a URL. Browsers skip tabs and line breaks and read \ as /,
        // so these could otherwise disguise a scheme or a host.
        url = NeedsEncoding().Replace(url, match => Uri.EscapeDataString(match.Value));

        // This looks like a path, but names another host.
        return url.StartsWith("//", StringComparison.Ordinal) ? "https:" + url : url;
    }

    [GeneratedRegex("^[^:/?#]*:")]
    private static partial Regex Scheme();

    [GeneratedRegex(@"[^A-Za-z0-9\-._~:/?#\[\]@!$&'()*+,;=%]+")]
    private static partial Regex NeedsEncoding();
}
