namespace WebApp.Transfer;

/// <summary>Tells whether a post's own engine would have kept it off the web. In doubt, it would have.</summary>
/// <param name="imported">The blog of the imported folder. A folder further down may be a blog of its own.</param>
internal sealed class PostVisibility(Blog imported, DateTime now)
{
    private readonly Dictionary<string, Blog> _blogByFolder = [];
    private readonly HugoCascades _cascades = new();

    /// <returns>Why the post must be a draft, or null to leave it as its file says.</returns>
    public string? ReasonToHide(BlogPost post)
    {
        // Another engine's post may have an article_id too, but an export writes all of these.
        string[] exportedKeys = ["article_id", "slug", "lang", "lastmod"];
        if (exportedKeys.All(post.Header.Keys.Contains))
        {
            return null;
        }

        var blog = BlogOf(post);
        if (post.IsDraft)
        {
            return blog.Engine == BlogEngine.Unknown ? null : "it is a draft there too";
        }

        if (blog.UnreadableSettings is [var (path, _), ..])
        {
            return $"{blog.PathFromRoot(path)} cannot be read, and may hide it";
        }

        try
        {
            // A plain folder may be Hugo's content without its settings.
            return blog.Engine == BlogEngine.Jekyll
                ? new JekyllVisibility(blog, post, now).ReasonToHide()
                : new HugoVisibility(blog, post, _cascades, now).ReasonToHide();
        }
        catch (Exception doubt) when (doubt
            is UnclearSettingException or RefusedFileException or IOException or UnauthorizedAccessException)
        {
            return doubt.Message;
        }
    }

    private Blog BlogOf(BlogPost post)
    {
        var folder = Path.GetDirectoryName(post.FullPath)!;
        if (!_blogByFolder.TryGetValue(folder, out var blog))
        {
            blog = Blog.Nearest(folder, imported.Languages) ?? imported;
            _blogByFolder[folder] = blog;
        }

        return blog;
    }
}
