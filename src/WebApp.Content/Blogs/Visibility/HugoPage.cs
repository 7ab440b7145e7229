namespace WebApp.Transfer;

/// <summary>A post as Hugo sees it: its own front matter, and under that the cascades that reach it.</summary>
internal sealed class HugoPage(Blog blog, BlogPost post, HugoMount mount, HugoCascades sections)
{
    private static readonly string[] KnownTargetKeys = ["path", "kind", "lang", "environment"];

    private readonly string[] _steps = mount.PathOf(post.FullPath).Split('/');

    public PostPath Name { get; } = PostPath.Parse(post.Path, blog.Languages);

    public string Language => (FileSuffix ?? mount.Language ?? DefaultLanguage).ToLowerInvariant();

    /// <summary>From the file's own folder up to the content's.</summary>
    public IEnumerable<string> Folders => Enumerable.Range(0, _steps.Length)
        .Select(depth => Path.Join([mount.Folder, .. _steps[..depth]]))
        .Reverse();

    private string DefaultLanguage => blog.Settings.Setting("defaultContentLanguage") as string ?? "en";

    // The "es" of post.es.md.
    private string? FileSuffix
    {
        get
        {
            var suffix = Path.GetExtension(Path.GetFileNameWithoutExtension(post.FullPath)).TrimStart('.');
            var isLanguage = suffix == Name.Language || blog.Settings.Setting("languages", suffix) is not null;
            return isLanguage ? suffix : null;
        }
    }

    /// <summary>What a cascade's target is matched against, such as "/posts/my-post".</summary>
    private string LogicalPath
    {
        get
        {
            var path = string.Join('/', [mount.Section, .. _steps.SkipLast(Name.IsBundle ? 2 : 1), Name.DatedName]);
            return path.ToLowerInvariant().Replace(' ', '-');
        }
    }

    /// <summary>
    /// The value that the key has, if any. There are several when it is not certain which cascade gives it.
    /// </summary>
    public IEnumerable<object> PossibleValues(string key)
    {
        if (post.Header.Setting(key) is { } own)
        {
            yield return own;
            yield break;
        }

        foreach (var cascade in Cascades())
        {
            var target = (cascade.Setting("target") ?? cascade.Setting("_target")) as FrontMatter ?? new FrontMatter();
            var value = cascade.Setting(key) ?? cascade.Setting("params", key);
            if (value is null || !Matches(target))
            {
                continue;
            }

            yield return value;

            if (IsCertain(target))
            {
                yield break;
            }
        }
    }

    // The nearest comes first, and the first to give a key wins.
    private IEnumerable<FrontMatter> Cascades() => Folders
        .SelectMany(folder => sections.OfSection(folder, Language))
        .Concat(HugoCascades.In(blog.Settings.Setting("languages", Language) as FrontMatter))
        .Concat(HugoCascades.In(blog.Settings));

    private bool IsCertain(FrontMatter target) =>
        !target.Keys.Except(KnownTargetKeys, StringComparer.OrdinalIgnoreCase).Any()
        && (blog.Engine == BlogEngine.Hugo || target.Setting("path") is null);

    private bool Matches(FrontMatter target)
    {
        bool Allows(string key, string value) =>
            target.Setting(key) is not string pattern || Glob.IsMatch(pattern.ToLowerInvariant(), value);

        // Without the blog's settings, it is not known where paths start.
        var pathMayMatch = blog.Engine != BlogEngine.Hugo || Allows("path", LogicalPath);
        return pathMayMatch
            && Allows("kind", "page")
            && Allows("lang", Language)
            && Allows("environment", "production");
    }
}
