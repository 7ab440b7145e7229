namespace WebApp.Transfer;

/// <summary>Reads what the <c>index</c> and <c>_index</c> files of Hugo's folders mean for the files below.</summary>
internal sealed class HugoCascades
{
    private static readonly string[] PageFormats =
        [".md", ".markdown", ".mdown", ".html", ".htm", ".adoc", ".asciidoc", ".ad", ".org", ".pdc", ".pandoc", ".rst"];

    private readonly Dictionary<string, List<string>> _indexFilesByFolder = [];
    private readonly Dictionary<string, List<FrontMatter>> _cascadesByFile = [];

    /// <summary>A <c>cascade</c> is one set of values, or a list of them.</summary>
    public static List<FrontMatter> In(FrontMatter? settings) => settings?.Setting("cascade") is string
        ? throw new UnclearSettingException("'cascade'")
        : settings?.Mappings("cascade") ?? [];

    /// <summary>A leaf bundle is one page. Its other files are that page's resources.</summary>
    public bool IsLeafBundle(string folder) => IndexFiles(folder).Any(path => IsNamed(path, "index."));

    public static bool IsNamed(string path, string start) =>
        Path.GetFileName(path).StartsWith(start, StringComparison.OrdinalIgnoreCase);

    /// <summary>The cascades of a section: those in the given language, then those of every language.</summary>
    public IEnumerable<FrontMatter> OfSection(string folder, string language) => IndexFiles(folder)
        .Where(path => IsNamed(path, $"_index.{language}.") || IsInNoLanguage(path))
        .OrderBy(IsInNoLanguage)
        .SelectMany(Read);

    private static bool IsInNoLanguage(string path) =>
        Path.GetFileNameWithoutExtension(path).Equals("_index", StringComparison.OrdinalIgnoreCase);

    private List<string> IndexFiles(string folder)
    {
        if (!_indexFilesByFolder.TryGetValue(folder, out var files))
        {
            files = Directory.EnumerateFiles(folder)
                .Where(path => IsNamed(path, "index.") || IsNamed(path, "_index."))
                .Where(path => PageFormats.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                .ToList();
            _indexFilesByFolder[folder] = files;
        }

        return files;
    }

    private List<FrontMatter> Read(string path)
    {
        if (_cascadesByFile.TryGetValue(path, out var known))
        {
            return known;
        }

        try
        {
            // A section's file needs no front matter, so only one that may have a cascade must be readable.
            var text = BlogSettings.ReadText(path);
            var mayCascade = text.Contains("cascade", StringComparison.OrdinalIgnoreCase);
            return _cascadesByFile[path] = mayCascade ? In(FrontMatter.Split(text).Header) : [];
        }
        catch (RefusedFileException)
        {
            var section = Path.GetFileName(Path.GetDirectoryName(path));
            throw new UnclearSettingException($"the cascade in {section}/{Path.GetFileName(path)}");
        }
    }
}
