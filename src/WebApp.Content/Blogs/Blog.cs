namespace WebApp.Transfer;

internal enum BlogEngine
{
    Unknown,
    Jekyll,
    Hugo,
}

/// <summary>The blog that an imported folder is, or is a part of: its root, its engine and its settings.</summary>
internal sealed class Blog
{
    private Blog(string root, BlogEngine engine, BlogSettings files, IReadOnlyList<string> languages)
    {
        var settings = files.Values;
        Root = root;
        Engine = engine;
        Settings = settings;
        UnreadableSettings = files.Unreadable;
        Languages = languages;

        TimeZoneInfo.TryFindSystemTimeZoneById(settings.Setting("timezone") as string ?? "UTC", out var zone);
        Zone = zone ?? TimeZoneInfo.Utc;

        var isJekyll = engine == BlogEngine.Jekyll;
        var address = settings.Setting(isJekyll ? "url" : "baseURL") as string ?? "";
        var basePath = isJekyll ? settings.Setting("baseurl") as string ?? "" : address;
        Host = WebAddress(address)?.Host ?? WebAddress(basePath)?.Host;
        BasePath = ('/' + (WebAddress(basePath)?.AbsolutePath ?? basePath).Trim('/')).TrimEnd('/');
    }

    public string Root { get; }

    public BlogEngine Engine { get; }

    public FrontMatter Settings { get; }

    public IReadOnlyList<(string Path, string Reason)> UnreadableSettings { get; }

    /// <summary>The time zone that the settings name, or else UTC.</summary>
    public TimeZoneInfo Zone { get; }

    /// <summary>The languages of the site that imports the blog.</summary>
    public IReadOnlyList<string> Languages { get; }

    public string? Host { get; }

    /// <summary>"/blog" for a blog that was served under that prefix, and otherwise empty.</summary>
    public string BasePath { get; }

    /// <summary>Where Hugo keeps its pages.</summary>
    public string ContentFolder => Path.Combine(Root, Settings.Setting("contentDir") as string ?? "content");

    /// <summary>The blog whose addresses and pictures an imported folder uses.</summary>
    public static Blog Around(string folder, IReadOnlyList<string> languages, ITransferReport report)
    {
        var blog = Enclosing(folder, languages).FirstOrDefault(blog => blog.HasPostsIn(folder))
            ?? JekyllWithoutSettings(folder, languages)
            ?? new Blog(folder, BlogEngine.Unknown, new BlogSettings(), languages);
        foreach (var (path, reason) in blog.UnreadableSettings)
        {
            report.Warn(path, $"It cannot be read, so posts arrive as drafts, with the default addresses. {reason}");
        }

        foreach (var setting in AddressSettings.NotFollowed(blog))
        {
            report.Warn(Path.GetFileName(blog.Root), AddressSettings.Warning(setting));
        }

        return blog;
    }

    /// <summary>The blog whose engine decides whether the files of a folder are published, if there is one.</summary>
    public static Blog? Nearest(string folder, IReadOnlyList<string> languages)
    {
        var postsFolder = SelfAndParents(folder).FirstOrDefault(path => IsJekyllPosts(Path.GetFileName(path)));
        return Enclosing(folder, languages).FirstOrDefault()
            ?? (postsFolder is null ? null : JekyllWithoutSettings(postsFolder, languages));
    }

    public static bool IsJekyllPosts(string folderName) => folderName is "_posts" or "_drafts";

    /// <summary>The path from the blog's root, with forward slashes.</summary>
    public string PathFromRoot(string fullPath) => Path.GetRelativePath(Root, fullPath).Replace('\\', '/');

    public string PathFromContent(string fullPath) =>
        Path.GetRelativePath(ContentFolder, fullPath).Replace('\\', '/');

    /// <summary>A link without the blog's own scheme and host. Null if it leads to another site.</summary>
    public string? AsLocal(string link)
    {
        var address = WebAddress(link);
        if (address is null)
        {
            var hasScheme = link.Split('/', '?', '#')[0].Contains(':');
            return hasScheme || link.StartsWith("//", StringComparison.Ordinal) ? null : link;
        }

        var isOwnHost = address.Host == Host || address.Host == $"www.{Host}" || $"www.{address.Host}" == Host;
        var isUnderBase = (address.AbsolutePath + '/').StartsWith(BasePath + '/', StringComparison.Ordinal);
        return isOwnHost && isUnderBase ? address.PathAndQuery + address.Fragment : null;
    }

    public string WithoutBasePath(string path) =>
        path.StartsWith(BasePath + '/', StringComparison.OrdinalIgnoreCase) ? path[BasePath.Length..] : path;

    private static Uri? WebAddress(string text)
    {
        var absolute = text.StartsWith("//", StringComparison.Ordinal) ? "https:" + text : text;
        var isWeb = Uri.TryCreate(absolute, UriKind.Absolute, out var address) && address.Scheme is "http" or "https";
        return isWeb ? address : null;
    }

    private static IEnumerable<string> SelfAndParents(string folder)
    {
        for (var path = folder; path is not null; path = Path.GetDirectoryName(path))
        {
            yield return path;
        }
    }

    /// <summary>The blogs with a settings file in this folder or above it, the nearest first.</summary>
    private static IEnumerable<Blog> Enclosing(string folder, IReadOnlyList<string> languages)
    {
        foreach (var root in SelfAndParents(folder))
        {
            var jekyll = BlogSettings.OfJekyll(root) is { } jekyllSettings
                ? new Blog(root, BlogEngine.Jekyll, jekyllSettings, languages)
                : null;
            var hugo = BlogSettings.OfHugo(root) is { } hugoSettings
                ? new Blog(root, BlogEngine.Hugo, hugoSettings, languages)
                : null;

            // A blog that moved from Jekyll to Hugo may still have both files.
            var prefersHugo = hugo is not null && folder != root && hugo.HasPostsIn(folder);
            if (jekyll is not null && !prefersHugo)
            {
                yield return jekyll;
            }

            if (hugo is not null && hugo.LooksLikeHugo())
            {
                yield return hugo;
            }
        }
    }

    private static Blog? JekyllWithoutSettings(string folder, IReadOnlyList<string> languages)
    {
        var isPostsFolder = IsJekyllPosts(Path.GetFileName(folder));
        if (!isPostsFolder && !Directory.Exists(Path.Combine(folder, "_posts")))
        {
            return null;
        }

        var root = isPostsFolder ? Path.GetDirectoryName(folder)! : folder;
        return new Blog(root, BlogEngine.Jekyll, new BlogSettings(), languages);
    }

    // Many other programs have a config.json or config.yaml too.
    private bool LooksLikeHugo()
    {
        var hasContent = HugoMount.Of(this).Select(mount => mount.Folder).Append(ContentFolder).Any(Directory.Exists);
        return hasContent || UnreadableSettings.Any(file => Path.GetFileNameWithoutExtension(file.Path) == "hugo");
    }

    private bool HasPostsIn(string folder)
    {
        var steps = PathFromRoot(folder).Split('/');
        var isRoot = steps[0] == ".";
        if (Engine == BlogEngine.Jekyll)
        {
            return isRoot || steps.Any(IsJekyllPosts);
        }

        return Directory.Exists(ContentFolder) && (isRoot || steps[0].StartsWith("content", StringComparison.Ordinal));
    }
}
