using Throughline.Rewrite.Apache;

namespace Throughline.Rewrite;

/// <summary>
/// The paths that an app takes for one and the same. Routing ignores letter case and a trailing slash, and static
/// files ignore a doubled slash, so a rule that refuses one spelling must be asked about the others.
/// </summary>
internal sealed class Spellings(IEnumerable<ImportedRule> refusals, ServedFiles files)
{
    // Any other prefix is spelled as a page's plain path already is.
    private readonly string[] _prefixes =
    [
        .. refusals.Select(rule => rule.PathPrefix)
            .Where(prefix => prefix.EndsWith('/') || prefix.Any(char.IsUpper))
            .Distinct(),
    ];

    /// <summary>What Apache and IIS do before any rule runs: merge doubled slashes, and resolve "." and "..".</summary>
    public static string Normalize(string path)
    {
        var needsIt = path.Contains("//", StringComparison.Ordinal) || path.Contains("/.", StringComparison.Ordinal);
        return needsIt ? ApacheUrl.WithoutDotSegments(path) : path;
    }

    public static bool AreSame(string one, string other) =>
        Normalize(one).TrimEnd('/').Equals(Normalize(other).TrimEnd('/'), StringComparison.OrdinalIgnoreCase);

    /// <summary>The app's own spelling of the path, and that of each refusing rule which names it.</summary>
    public IEnumerable<string> OthersOf(string path) => Of(path).Where(other => other != path).Distinct();

    private IEnumerable<string> Of(string path)
    {
        var plain = Normalize(path.Replace('\\', '/').Replace("%2F", "/", StringComparison.OrdinalIgnoreCase));
        yield return plain;

        // A file is spelled as on the disk, and a page in lower case.
        var withoutSlash = "/" + plain.Trim('/');
        var mayBeFile = Path.HasExtension(withoutSlash) || files.IsInBrowsableFolder(withoutSlash);
        var onDisk = mayBeFile ? files.FindSpelling(withoutSlash) : null;
        var own = onDisk ?? withoutSlash.ToLowerInvariant();
        yield return own;

        var withSlash = own.TrimEnd('/') + "/";
        if (plain.EndsWith('/'))
        {
            yield return withSlash;
        }

        var named = _prefixes.Where(prefix => withSlash.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        foreach (var prefix in named)
        {
            var asInRule = prefix + own[Math.Min(prefix.Length, own.Length)..];

            // On most disks, a rule about README.txt says nothing about readme.txt.
            var isSameFile = files.Exists(asInRule) && AreSameOnDisk(asInRule, own);
            if (onDisk is null || isSameFile)
            {
                yield return asInRule;
            }
        }
    }

    private bool AreSameOnDisk(string path, string onDisk) => files.FindSpelling(path)?.TrimEnd('/') == onDisk;
}
