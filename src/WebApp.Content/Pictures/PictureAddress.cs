using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace WebApp.Media;

/// <summary>
/// An address is <c>/_media/{hash}-{width}x{height}.{extension}</c>. The hash lets a browser keep the picture
/// for good, and the size lets the Markdown renderer leave room for it without asking the database.
/// </summary>
internal static partial class PictureAddress
{
    public const string Prefix = "/_media/";

    private const int HashBytes = 16;

    public static string Of(string name) => Prefix + name;

    public static string NameFor(byte[] bytes, int width, int height, PictureFormat format)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes), 0, HashBytes);
        return FormattableString.Invariant($"{hash}-{width}x{height}.{format.Extension}");
    }

    /// <summary>Whether the text has the form of a picture's name. Such a name is a safe file name too.</summary>
    public static bool IsName(string name) => Name().IsMatch(name);

    /// <summary>The pictures that a text shows or links to.</summary>
    public static List<string> NamesIn(string body) => Address().Matches(body)
        .Select(address => address.Groups["name"].Value)
        .Where(IsName)
        .Distinct()
        .ToList();

    /// <summary>The size in pixels, if this is the address of one of the site's pictures.</summary>
    public static bool TryGetSize(string? url, out int width, out int height)
    {
        width = 0;
        height = 0;
        if (url is null || !url.StartsWith(Prefix, StringComparison.Ordinal))
        {
            return false;
        }

        var name = Name().Match(url[Prefix.Length..].Split('?', '#')[0]);
        if (!name.Success)
        {
            return false;
        }

        width = int.Parse(name.Groups["width"].ValueSpan, CultureInfo.InvariantCulture);
        height = int.Parse(name.Groups["height"].ValueSpan, CultureInfo.InvariantCulture);
        return true;
    }

    [GeneratedRegex(@"\A[0-9a-f]{32}-(?<width>[1-9][0-9]{0,4})x(?<height>[1-9][0-9]{0,4})\.(jpg|png|gif|webp)\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"/_media/(?<name>[0-9a-z-]+\.[a-z]+)")]
    private static partial Regex Address();
}
