using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using WebApp.OldAddresses;

namespace WebApp.Transfer;

/// <summary>Points a post's links at the articles and pictures that they become, and reports the others.</summary>
internal sealed partial class PostLinks(
    IImportTarget site, Blog blog, Lazy<PostIndex> posts, PostPictures pictures, ImportLosses losses)
{
    public async Task<string> RewriteAsync(string body, BlogPost file, string ownerId, string? ownAddress)
    {
        var code = new CodeRanges(body, countIndented: true);
        var rewritten = new StringBuilder();
        var copied = 0;
        foreach (var match in Link().Matches(body).Where(match => !code.Contains(match.Index)))
        {
            var link = match.Groups["link"];
            var address = await FindAsync(WebUtility.HtmlDecode(link.Value), file, ownerId, ownAddress);
            rewritten.Append(body, copied, link.Index - copied).Append(address ?? link.Value);
            copied = link.Index + link.Length;
        }

        return rewritten.Append(body, copied, body.Length - copied).ToString();
    }

    /// <returns>The new address, or null to leave the link as it is.</returns>
    private async Task<string?> FindAsync(string link, BlogPost file, string ownerId, string? ownAddress)
    {
        var local = blog.AsLocal(link);
        if (local is null || local.Contains("{{", StringComparison.Ordinal))
        {
            return null;
        }

        var path = Uri.UnescapeDataString(local.Split('?', '#')[0]);
        if (PostPictures.IsPicture(path))
        {
            return await pictures.CopyAsync(path, file, ownerId, ownAddress);
        }

        if (path is "" or "/" || OwnPage().IsMatch(path))
        {
            return null;
        }

        var target = FindPost(path, file, ownAddress, mayGuess: local == link);
        if (target is not null)
        {
            if (target.IsDraft && !file.IsDraft)
            {
                losses.Add(LossKind.Link, file.Path, $"{link} (a draft)");
            }

            var hash = local.IndexOf('#');
            return hash < 0 ? target.Address : target.Address + local[hash..];
        }

        // An earlier import may have brought that post.
        var oldPath = OldPaths.Normalize(path);
        if (oldPath is null || !await site.HasOldAddressAsync(oldPath))
        {
            losses.Add(LossKind.Link, file.Path, link);
        }

        return null;
    }

    private LinkedPost? FindPost(string path, BlogPost file, string? ownAddress, bool mayGuess)
    {
        var index = posts.Value;
        if (BlogFolder.IsMarkdown(path))
        {
            return index.InFile(path, file);
        }

        var address = PostAddresses.Resolve(ownAddress ?? "/", path);
        return index.AtAddress(address) ?? (mayGuess ? index.NamedBy(address) : null);
    }

    // The address in [text](address), in a line of [name]: address, or in an HTML tag.
    [GeneratedRegex(
        """
          \]\( \s* ( <(?<link>[^<>\n]+)> | (?<link> ( [^\s()] | \([^\s()]*\) )+ ) )
        | ^\x20{0,3} \[[^\]\^\n][^\]\n]*\]: [\x20\t]* <?(?<link>[^\s<>]+)>? (?=[\x20\t]*($|["'(]))
        | <(a|img)\s ([^<>]*?\s)? (href|src)\s*=\s* ( "(?<link>[^"]+)" | '(?<link>[^']+)' | (?<link>[^\s"'<>]+) )
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase,
        matchTimeoutMilliseconds: 2000)]
    private static partial Regex Link();

    // An address that was written for this site: a home page, an article or a short link.
    [GeneratedRegex(@"^/((en|es)(-[A-Z]{2})?(/articles(/[a-z0-9-]+)?)?|a/[0-9]+)$")]
    private static partial Regex OwnPage();
}
