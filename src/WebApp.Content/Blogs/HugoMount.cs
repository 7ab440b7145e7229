namespace WebApp.Transfer;

/// <summary>A folder that Hugo takes pages from.</summary>
/// <param name="Section">Where its pages are in the site: empty, or such as "/posts".</param>
/// <param name="Options">Its entry in <c>module.mounts</c>, or the settings of its language.</param>
internal sealed record HugoMount(string Folder, string Section, FrontMatter Options)
{
    public static List<HugoMount> Of(Blog blog)
    {
        if (blog.Engine != BlogEngine.Hugo)
        {
            return [new HugoMount(blog.Root, "", new FrontMatter())];
        }

        List<HugoMount> mounts = [];
        foreach (var mount in blog.Settings.Mappings("module", "mounts"))
        {
            var target = (mount.Setting("target") as string ?? "").Trim('/');
            if (target.Split('/')[0] == "content" && mount.Setting("source") is string source)
            {
                mounts.Add(new HugoMount(FullPath(blog, source), target["content".Length..], mount));
            }
        }

        // One mount of content replaces every contentDir.
        if (mounts.Count > 0)
        {
            return mounts;
        }

        var languages = blog.Settings.Setting("languages") as FrontMatter ?? new FrontMatter();
        foreach (var language in languages.Keys)
        {
            var options = new FrontMatter();
            var folder = languages.Setting(language, "contentDir") as string;
            options.Add("lang", folder is null ? null : language);
            mounts.Add(new HugoMount(FullPath(blog, folder ?? blog.ContentFolder), "", options));
        }

        return mounts.Count > 0
            ? [.. mounts.OrderByDescending(mount => mount.Folder.Length)]
            : [new HugoMount(FullPath(blog, blog.ContentFolder), "", new FrontMatter())];
    }

    public string? Language =>
        Options.Setting("lang") as string ?? Options.Words("sites", "matrix", "languages").FirstOrDefault();

    public string PathOf(string fullPath) => Path.GetRelativePath(Folder, fullPath).Replace('\\', '/');

    /// <summary>Whether the file is in the folder, and passes the mount's filters.</summary>
    public bool Offers(string fullPath)
    {
        var path = PathOf(fullPath);
        if (path.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(path))
        {
            return false;
        }

        // In "files", a pattern that starts with "! " excludes.
        var files = Options.Words("files")
            .ToLookup(pattern => pattern.StartsWith('!'), pattern => pattern.TrimStart('!', ' '));
        List<string> included = [.. Options.Words("includeFiles"), .. files[false]];
        List<string> excluded = [.. Options.Words("excludeFiles"), .. files[true]];

        // Excluding a folder excludes all that is in it.
        return !excluded.Any(pattern => Matches(pattern.TrimEnd('/') + "{,/**}", path))
            && (included.Count == 0 || included.Any(pattern => Matches(pattern, path)));
    }

    private static bool Matches(string pattern, string path)
    {
        var lowerPattern = pattern.ToLowerInvariant();
        var lowerPath = path.ToLowerInvariant();
        return Glob.IsMatch(lowerPattern, lowerPath) || Glob.IsMatch(lowerPattern, '/' + lowerPath);
    }

    private static string FullPath(Blog blog, string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder, blog.Root));
}
