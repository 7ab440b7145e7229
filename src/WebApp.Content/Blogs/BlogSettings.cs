using WebApp.Markup;

namespace WebApp.Transfer;

/// <summary>A blog's settings files, merged as its engine merges them for a production build.</summary>
internal sealed class BlogSettings
{
    private const int MaxBytes = 1_000_000;

    private static readonly string[] JekyllFiles = ["_config.yml", "_config.yaml", "_config.toml"];
    private static readonly string[] HugoNames = ["hugo", "config"];
    private static readonly string[] HugoFolders = ["config/_default", "config/production"];
    private static readonly string[] Extensions = [".toml", ".yaml", ".yml", ".json"];

    // These say nothing of what is published, or where.
    private static readonly string[] UnusedSections = ["params", "menu", "menus", "markup"];

    public FrontMatter Values { get; } = new();

    /// <summary>The files that could not be read, each with the reason.</summary>
    public List<(string Path, string Reason)> Unreadable { get; } = [];

    /// <returns>Null if the folder has no settings file.</returns>
    public static BlogSettings? OfJekyll(string root) => Read(FirstFile(root, JekyllFiles).ToList(), _ => []);

    /// <returns>Null if the folder has no settings file.</returns>
    public static BlogSettings? OfHugo(string root)
    {
        var names = HugoNames.SelectMany(name => Extensions.Select(extension => name + extension));
        var inFolders = HugoFolders.SelectMany(folder => HugoFilesIn(Path.Combine(root, folder)));
        return Read([.. FirstFile(root, names), .. inFolders], HugoSectionOf);
    }

    private static IEnumerable<string> FirstFile(string folder, IEnumerable<string> names) =>
        names.Select(name => Path.Combine(folder, name)).Where(File.Exists).Take(1);

    private static IEnumerable<string> HugoFilesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 };
        return Directory.EnumerateFiles(folder, "*", options)
            .Where(path => Extensions.Contains(Path.GetExtension(path)))
            .Where(path => !UnusedSections.Contains(Path.GetFileName(path).Split('.')[0]))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>A file named module.toml holds the section "module", and module.es.toml holds it for Spanish.</summary>
    private static string[] HugoSectionOf(string path)
    {
        var parts = Path.GetFileNameWithoutExtension(path).Split('.');
        string[] section = HugoNames.Contains(parts[0]) ? [] : [parts[0]];
        var isForOneLanguage = parts.Length > 1 && parts[0] != "languages";
        return isForOneLanguage ? ["languages", parts[1], .. section] : section;
    }

    private static BlogSettings? Read(List<string> paths, Func<string, string[]> sectionOf)
    {
        var settings = new BlogSettings();
        foreach (var path in paths)
        {
            try
            {
                settings.Values.Merge(PlaceUnder(sectionOf(path), ReadFile(path)));
            }
            catch (Exception failure)
                when (failure is RefusedFileException or IOException or UnauthorizedAccessException)
            {
                settings.Unreadable.Add((path, failure.Message));
            }
        }

        return paths.Count > 0 ? settings : null;
    }

    private static FrontMatter PlaceUnder(string[] section, FrontMatter values)
    {
        // The file may repeat its section's name as its only key.
        var repeatsName = section.Length > 0 && values.Keys.Count == 1 && values.Setting(section[^1]) is not null;
        foreach (var key in Enumerable.Reverse(section).Skip(repeatsName ? 1 : 0))
        {
            var outer = new FrontMatter();
            outer.Add(key, values);
            values = outer;
        }

        return values;
    }

    private static FrontMatter ReadFile(string path)
    {
        var text = ReadText(path);
        var isToml = Path.GetExtension(path) == ".toml";
        return isToml ? TomlFrontMatter.Parse(text) : FrontMatterParser.ParseSettings(text);
    }

    /// <exception cref="RefusedFileException">The file is too large.</exception>
    public static string ReadText(string path)
    {
        // Pipes and devices have no length, so they are never opened.
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        return file.Length switch
        {
            0 => "",
            > MaxBytes => throw new RefusedFileException("It is larger than 1 MB."),
            _ => TextFile.Decode(File.ReadAllBytes(path)).TrimStart('\uFEFF').ReplaceLineEndings("\n"),
        };
    }
}
