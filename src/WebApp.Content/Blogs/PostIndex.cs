using WebApp.OldAddresses;

namespace WebApp.Transfer;

/// <summary>A post that a link can lead to.</summary>
/// <param name="Source">Its file, from the blog's root, with a leading slash.</param>
internal sealed record LinkedPost(string Source, string Slug, string Language, bool IsDraft, PostPath Name)
{
    public string Address => $"/{Language}/articles/{Slug}";
}

/// <summary>Finds a post of this import by any of the names that another post may call it.</summary>
internal sealed class PostIndex
{
    private readonly Blog _blog;
    private readonly Dictionary<string, LinkedPost> _byAddress = [];
    private readonly ILookup<string, LinkedPost> _byName;

    public PostIndex(Blog blog, IEnumerable<BlogPost> files, TimeZoneInfo zone)
    {
        _blog = blog;
        List<(string Name, LinkedPost Post)> names = [];

        // Of two files with one slug, the second is refused.
        foreach (var file in files.DistinctBy(file => (file.Slug, file.Language)))
        {
            var name = PostPath.Parse(file.Path, blog.Languages);
            var source = '/' + blog.PathFromRoot(file.FullPath);
            var post = new LinkedPost(source, file.Slug, file.Language, file.IsDraft, name);
            string[] ownNames = [name.DatedName, name.Name, file.Slug];
            names.AddRange(ownNames.Distinct(StringComparer.OrdinalIgnoreCase).Select(own => (own, post)));
            foreach (var path in PostAddresses.Of(file, blog, zone).Paths)
            {
                _byAddress.TryAdd(path, post);
            }
        }

        _byName = names.ToLookup(entry => entry.Name, entry => entry.Post, StringComparer.OrdinalIgnoreCase);
    }

    public LinkedPost? AtAddress(string path) => _byAddress.GetValueOrDefault(OldPaths.Normalize(path) ?? "");

    /// <summary>
    /// By a file's name or path, with or without its ending, as <c>post_url</c> and <c>ref</c> give it.
    /// </summary>
    public LinkedPost? InFile(string reference, BlogPost from)
    {
        var source = '/' + _blog.PathFromRoot(from.FullPath);
        var beside = PostAddresses.Resolve(source, reference);
        var asFile = BlogFolder.IsMarkdown(beside) ? beside : beside + ".md";
        var wanted = PostPath.Parse(asFile, _blog.Languages);

        // Two sections may each have a post of this name, so the path decides between them.
        var ending = Path.ChangeExtension(PostAddresses.Resolve("/", reference), null);
        return _byName[wanted.DatedName]
            .Where(post => post.Name.DatedName.Equals(wanted.DatedName, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(post => post.Language == (wanted.Language ?? from.Language))
            .ThenByDescending(post => post.Source == asFile)
            .ThenByDescending(post => post.Source.Contains(ending, StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault();
    }

    /// <summary>
    /// For an address of a pattern that the settings do not give: the only post that its last part names.
    /// A tag's page often has a post's name, so those are left out.
    /// </summary>
    public LinkedPost? NamedBy(string path)
    {
        var steps = (OldPaths.Normalize(path) ?? "").Split('/');
        if (steps.SkipLast(1).Any(step => step is "tag" or "tags" or "category" or "categories" or "series"))
        {
            return null;
        }

        var posts = _byName[steps[^1]].DistinctBy(post => post.Slug).ToList();
        return steps[^1] != "" && posts.Count == 1 ? posts[0] : null;
    }
}
