using System.Text.Unicode;
using WebApp.Markup;

namespace WebApp.Transfer;

/// <summary>Reads the Markdown files under a folder one at a time, always in the same order.</summary>
/// <param name="languages">The languages of the site that imports the folder.</param>
internal sealed class BlogFolder(string root, IReadOnlyList<string> languages, ITransferReport report)
{
    private const int MaxBytes = 1_000_000;

    private static readonly string[] SkippedFolders = ["_site", "node_modules", "archetypes"];

    // The other formats in which engines take a post.
    private static readonly string[] OtherFormats =
    [
        ".html", ".htm", ".mdx", ".mkd", ".mkdn", ".mdown", ".rmd", ".rmarkdown", ".qmd",
        ".textile", ".adoc", ".asciidoc", ".org", ".rst", ".ipynb",
    ];

    private readonly DirectoryInfo _root = new(Path.TrimEndingDirectorySeparator(Path.GetFullPath(root)));
    private List<string> _paths = [];

    public ImportLosses Losses { get; } = new();

    public Blog Blog => field ??= Blog.Around(_root.FullName, languages, report);

    /// <summary>How many files <see cref="ReadAll"/> found to read.</summary>
    public int Count => _paths.Count;

    private bool IsRootOf(BlogEngine engine) => Blog.Engine == engine && Blog.Root == _root.FullName;

    /// <summary>The files that can be read. Each of the others is reported and left out.</summary>
    /// <param name="parse">Throws <see cref="RefusedFileException"/> for a file that it cannot use.</param>
    public IEnumerable<T> ReadAll<T>(Func<PostFile, T> parse)
        where T : class
    {
        var start = IsRootOf(BlogEngine.Hugo) ? Path.GetFullPath(Blog.ContentFolder) : _root.FullName;
        var found = Walk(start).ToList();

        // In a Jekyll blog the posts have folders of their own, and the rest is pages and layouts.
        var onlyPostFolders = IsRootOf(BlogEngine.Jekyll) && found.Any(IsInJekyllPosts);
        _paths = found.FindAll(path => IsPost(path, onlyPostFolders));
        return _paths.Select(path => Read(path, parse, report)).OfType<T>();
    }

    /// <summary>The same files again, with nothing reported.</summary>
    public IEnumerable<T> ReadAhead<T>(Func<PostFile, T> parse)
        where T : class =>
        _paths.Select(path => Read(path, parse, messages: null)).OfType<T>();

    public static bool IsMarkdown(string path) => Path.GetExtension(path).ToLowerInvariant() is ".md" or ".markdown";

    private IEnumerable<string> Walk(string folder)
    {
        string[] files;
        string[] subfolders;
        try
        {
            files = Directory.GetFiles(folder);
            subfolders = Directory.GetDirectories(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            report.TurnDown(Shown(folder), failure.Message);
            return [];
        }

        foreach (var path in files.Where(IsMarkdown).Concat(subfolders).Where(IsHiddenAmongPosts))
        {
            Losses.Add(LossKind.File, Shown(path), "its name starts with a dot");
        }

        var postsHere = files.Where(IsText).Order(StringComparer.Ordinal);
        var postsBelow = subfolders.Where(MayHoldPosts).Order(StringComparer.Ordinal).SelectMany(Walk);
        return postsHere.Concat(postsBelow);
    }

    private bool IsHiddenAmongPosts(string path) =>
        Path.GetFileName(path).StartsWith('.') && (Blog.Engine == BlogEngine.Hugo || IsInJekyllPosts(path));

    private static bool IsText(string path)
    {
        var isHidden = Path.GetFileName(path).StartsWith('.');
        return !isHidden && (IsMarkdown(path) || OtherFormats.Contains(Path.GetExtension(path).ToLowerInvariant()));
    }

    private bool IsInJekyllPosts(string path) => Blog.PathFromRoot(path).Split('/').Any(Blog.IsJekyllPosts);

    private bool IsPost(string path, bool onlyPostFolders)
    {
        if (onlyPostFolders && !IsInJekyllPosts(path))
        {
            if (IsMarkdown(path))
            {
                Losses.Add(LossKind.File, Shown(path), "it is not in _posts or _drafts");
            }

            return false;
        }

        if (!IsMarkdown(path))
        {
            Losses.Add(LossKind.File, Shown(path), "it is not Markdown");
            return false;
        }

        // Hugo's _index.md describes a section, not a post.
        if (Path.GetFileName(path).StartsWith("_index.", StringComparison.OrdinalIgnoreCase))
        {
            Losses.Add(LossKind.File, Shown(path), "it describes a section");
            WarnOfCascadedAddresses(path);
            return false;
        }

        if (IsRootOf(BlogEngine.Hugo) && IsHugoPage(path))
        {
            Losses.Add(LossKind.File, Shown(path), "it is a page, with no text or no date");
            return false;
        }

        return true;
    }

    private void WarnOfCascadedAddresses(string path)
    {
        var header = Read(path, file => FrontMatter.Split(file.Text).Header, messages: null);
        if (header is not null && AddressSettings.CascadesAddress(header))
        {
            report.Warn(Shown(path), AddressSettings.Warning("cascade"));
        }
    }

    /// <summary>Hugo keeps pages such as "Search" and "About" among the posts.</summary>
    private bool IsHugoPage(string path)
    {
        try
        {
            CheckSize(Target(path));
            var (header, body) = FrontMatter.Split(TextFile.Decode(File.ReadAllBytes(path)));
            var name = PostPath.Parse(Shown(path), languages);
            var depth = Blog.PathFromContent(path).Count(letter => letter == '/');
            var isInSection = depth > (name.IsBundle ? 1 : 0);
            var hasDate = name.Date is not null || header.Date() is not null;
            return string.IsNullOrWhiteSpace(body) || (!isInSection && !hasDate);
        }
        catch (Exception failure) when (failure is RefusedFileException or IOException or UnauthorizedAccessException)
        {
            // Reading it as a post says what is wrong with it.
            return false;
        }
    }

    private bool MayHoldPosts(string folder)
    {
        if (new DirectoryInfo(folder).LinkTarget is not null)
        {
            report.Warn(Shown(folder), "A link to a folder is not followed, because it could lead in a circle.");
            return false;
        }

        var name = Path.GetFileName(folder);
        var isRubyGems = name == "vendor" && IsRootOf(BlogEngine.Jekyll);
        return !name.StartsWith('.') && !isRubyGems && !SkippedFolders.Contains(name);
    }

    private T? Read<T>(string path, Func<PostFile, T> parse, ITransferReport? messages)
        where T : class
    {
        try
        {
            var target = Target(path);
            CheckSize(target);

            var bytes = File.ReadAllBytes(path);
            var parsed = parse(new PostFile(Shown(path), path, TextFile.Decode(bytes), target.LastWriteTimeUtc));

            var isUtf16 = bytes.Contains((byte)0);
            if (!Utf8.IsValid(bytes) && !isUtf16)
            {
                messages?.Warn(
                    Shown(path),
                    "What is not UTF-8 in it was read as Windows-1252. If letters look wrong, save it as UTF-8.");
            }

            return parsed;
        }
        catch (Exception failure) when (failure is RefusedFileException or IOException or UnauthorizedAccessException)
        {
            messages?.TurnDown(Shown(path), failure.Message);
            return null;
        }
    }

    // A link is measured by the file that it leads to.
    private static FileInfo Target(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);

    private static void CheckSize(FileInfo file)
    {
        // Pipes and devices have no length, so this also keeps from opening something that never ends.
        if (file.Length == 0)
        {
            throw new RefusedFileException("It is empty.");
        }

        if (file.Length > MaxBytes)
        {
            throw new RefusedFileException("It is larger than 1 MB.");
        }
    }

    /// <summary>The path as a report shows it: from the imported folder's own name down.</summary>
    private string Shown(string path) => Path.GetRelativePath((_root.Parent ?? _root).FullName, path);
}
