using System.Text.RegularExpressions;

namespace WebApp.OldAddresses;

internal static partial class OldPaths
{
    // Short enough for PostgreSQL to index in any alphabet.
    private const int MaxLength = 500;

    /// <summary>
    /// Gives one spelling to <c>/Notes/a</c>, <c>/notes/a/</c>, <c>/notes/a.html</c> and <c>/notes/a/index.html</c>,
    /// which a static host serves from one file.
    /// </summary>
    /// <param name="path">Without percent-encoding.</param>
    /// <returns>Null for the home page, and for what cannot be a path.</returns>
    public static string? Normalize(string path)
    {
        if (path.Length > MaxLength || path.Any(char.IsControl))
        {
            return null;
        }

        var segments = path.ToLowerInvariant().Split('/', StringSplitOptions.RemoveEmptyEntries);
        var plain = PageEnding().Replace('/' + string.Join('/', segments), "");
        return plain.Length > 1 ? plain : null;
    }

    [GeneratedRegex(@"((/index)?\.html?|/)+\z")]
    private static partial Regex PageEnding();
}
