using WebApp.Markup;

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
    private const int MaxSettingsBytes = 1_000_000;

    private static readonly string[] JekyllFiles = ["_config.yml", "_config.yaml", "_config.toml"];
    private static readonly string[] HugoNames = ["hugo", "config", "config/_default/hugo", "config/_default/config"];
    private static readonly string[] Extensions = [".toml", ".yaml", ".yml", ".json"];

    private Blog(string root, BlogEngine engine, FrontMatter settings, IReadOnlyList<string> languages)
    {
        Root = root;
        Engine = engine;
        Settings = settings;
        Languages = languages;

        var isJekyll = engine == BlogEngine.Jekyll;
        var address = settings.Setting(isJekyll ? "url" : "baseURL") as string ?? "";
        var basePath = isJekyll ? settings.Setting("baseurl") as string ?? "" : address;
        Host = WebAddress(address)?.Host ?? WebAddress(basePath)?.Host;
        BasePath = ('/' + (WebAddress(basePath)?.AbsolutePath ?? basePath).Trim('/')).TrimEnd('/');
    }

    public string Root { get; }

    public BlogEngine Engine { get; }

    public FrontMatter Settings { get; }

    /// <summary>The languages of the site that imports the blog.</summary>
    public IReadOnlyList<string> Languages { get; }

    public string? Host { get; }

    /// <summary>"/blog" for a blog that was served under that prefix, and otherwise empty.</summary>
    public string BasePath { get; }

    /// <summary>Where Hugo keeps its pages.</summary>
    public string ContentFolder => Path.Combine(Root, Settings.Setting("contentDir") as string ?? "content");

    public static Blog Around(string folder, IReadOnlyList<string> languages, ITransferReport report)
    {
        for (var root = new DirectoryInfo(folder); root is not null; root = root.Parent)
        {
            // A blog further up counts only if the folder is among its posts.
            var steps = Path.GetRelativePath(root.FullName, folder).Split(Path.DirectorySeparatorChar);
            var isFolderItself = steps[0] == ".";
            var jekyllFile = FirstFile(root.FullName, JekyllFiles);
            if (jekyllFile is not null && (isFolderItself || steps.Any(IsJekyllPosts)))
            {
                return new Blog(root.FullName, BlogEngine.Jekyll, ReadSettings(jekyllFile, report), languages);
            }

            var hugo = FindHugo(root.FullName, isFolderItself ? null : steps[0], languages, report);
            if (hugo is not null)
            {
                return hugo;
            }
        }

        // Jekyll needs no settings file.
        var parent = Path.GetDirectoryName(folder);
        if (parent is not null && IsJekyllPosts(Path.GetFileName(folder)))
        {
            return new Blog(parent, BlogEngine.Jekyll, new FrontMatter(), languages);
        }

        var hasPostsFolder = Directory.Exists(Path.Combine(folder, "_posts"));
        return new Blog(folder, hasPostsFolder ? BlogEngine.Jekyll : BlogEngine.Unknown, new FrontMatter(), languages);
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

    /// <param name="subfolder">The root's folder that holds the import, or null if the root is imported.</param>
    private static Blog? FindHugo(
        string root, string? subfolder, IReadOnlyList<string> languages, ITransferReport report)
    {
        var file = FirstFile(root, HugoNames.SelectMany(WithEachExtension));
        var mayBeContent = subfolder is null || subfolder.StartsWith("content", StringComparison.Ordinal);
        if (file is null || !mayBeContent)
        {
            return null;
        }

        // Hugo lets a section of its settings have a file of its own.
        var settings = ReadSettings(file, report);
        var permalinks = FirstFile(root, WithEachExtension("config/_default/permalinks"));
        if (permalinks is not null)
        {
            settings.Add("permalinks", ReadSettings(permalinks, report));
        }

        var blog = new Blog(root, BlogEngine.Hugo, settings, languages);
        return Directory.Exists(blog.ContentFolder) ? blog : null;
    }

    private static IEnumerable<string> WithEachExtension(string name) => Extensions.Select(ending => name + ending);

    private static string? FirstFile(string folder, IEnumerable<string> names) =>
        names.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private static FrontMatter ReadSettings(string path, ITransferReport report)
    {
        try
        {
            if (new FileInfo(path).Length is 0 or > MaxSettingsBytes)
            {
                return new FrontMatter();
            }

            var text = TextFile.Decode(File.ReadAllBytes(path)).TrimStart('\uFEFF').ReplaceLineEndings("\n");
            var isToml = Path.GetExtension(path) == ".toml";
            return isToml ? TomlFrontMatter.Parse(text) : FrontMatterParser.ParseSettings(text);
        }
        catch (Exception failure) when (failure is RefusedFileException or IOException or UnauthorizedAccessException)
        {
            report.Warn(path, $"It cannot be read, so the default old addresses are assumed. {failure.Message}");
            return new FrontMatter();
        }
    }
}
