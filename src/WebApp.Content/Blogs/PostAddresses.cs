using WebApp.OldAddresses;

namespace WebApp.Transfer;

/// <summary>Every path that led to a post on its old site.</summary>
/// <param name="Own">Where the post itself was, which its relative links start from.</param>
/// <param name="Paths">As they are stored.</param>
/// <param name="Unusable">Those that cannot be answered by path alone.</param>
internal sealed record PostAddresses(string? Own, List<string> Paths, List<string> Unusable)
{
    private const int MaxPaths = 200;

    public static PostAddresses Of(BlogPost file, Blog blog, TimeZoneInfo zone)
    {
        var own = file.Header.IsExported() ? [] : new Permalinks(blog, file, zone).Paths();
        var addresses = new PostAddresses(own.FirstOrDefault(), [], []);
        foreach (var path in own)
        {
            addresses.Add(path, blog, isUsable: !Permalinks.HasPlaceholder(path) && !path.Contains('?'));
        }

        string[] keys = ["aliases", "alias", "redirect_from"];
        foreach (var alias in keys.SelectMany(key => file.Header.Words(key)))
        {
            // An alias on another host counts too: that host's name may come to point here.
            var isAbsolute = Uri.TryCreate(alias, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";
            var path = Uri.UnescapeDataString(isAbsolute ? url!.AbsolutePath : alias.Split('#')[0]);
            addresses.Add(path, blog, isUsable: !alias.Contains('?'), shownAs: alias);

            // To Hugo, an alias with no leading slash is a neighbour of the post.
            if (blog.Engine == BlogEngine.Hugo && !path.StartsWith('/') && addresses.Own is not null)
            {
                addresses.Add(Resolve(addresses.Own.TrimEnd('/'), path), blog, isUsable: true);
            }
        }

        return addresses;
    }

    /// <summary>Follows a relative path from a page or a file, as a browser would.</summary>
    public static string Resolve(string from, string path)
    {
        var steps = path.StartsWith('/') ? [] : from.Split('/').SkipLast(1).Where(step => step != "").ToList();
        foreach (var step in path.Split('/').Where(step => step is not ("" or ".")))
        {
            if (step != "..")
            {
                steps.Add(step);
            }
            else if (steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
        }

        return '/' + string.Join('/', steps);
    }

    private void Add(string path, Blog blog, bool isUsable, string? shownAs = null)
    {
        var plain = OldPaths.Normalize(Resolve("/", path));
        if (!isUsable || plain is null || Paths.Count >= MaxPaths)
        {
            Unusable.Add(shownAs ?? path);
            return;
        }

        // This site may take the blog's place under the same prefix, or at the root of the host.
        var withBase = OldPaths.Normalize(blog.BasePath + blog.WithoutBasePath(plain)) ?? plain;
        string[] both = [plain, withBase];
        Paths.AddRange(both.Except(Paths).ToList());
    }
}
