namespace WebApp.Transfer;

/// <summary>Finds the settings that change addresses in a way that <see cref="Permalinks"/> does not follow.</summary>
internal static class AddressSettings
{
    private static readonly string[] LanguagePlugins = ["jekyll-polyglot", "jekyll-multiple-languages-plugin"];

    public static string Warning(string setting) =>
        $"The setting '{setting}' changes addresses, and is not followed. Check the old addresses.";

    public static IEnumerable<string> NotFollowed(Blog blog)
    {
        var settings = blog.Engine switch
        {
            BlogEngine.Hugo => OfHugo(blog),
            BlogEngine.Jekyll => OfJekyll(blog),
            _ => [],
        };
        return settings.Where(setting => setting.IsSet).Select(setting => setting.Name);
    }

    private static List<(string Name, bool IsSet)> OfHugo(Blog blog)
    {
        var settings = blog.Settings;
        var languages = (settings.Setting("languages") as FrontMatter)?.Values.OfType<FrontMatter>().ToList() ?? [];
        bool AnyLanguageHas(params string[] path) => languages.Any(language => language.Setting(path) is not null);

        var content = Path.TrimEndingDirectorySeparator(Path.GetFullPath(blog.ContentFolder));
        var movesContent = HugoMount.Of(blog).Any(mount => mount.Folder != content || mount.Section != "");
        var hasMounts = settings.Setting("module", "mounts") is not null;
        return
        [
            ("module.mounts", movesContent && hasMounts),
            ("languages.*.contentDir", movesContent && !hasMounts),
            ("languages.*.baseURL", AnyLanguageHas("baseURL")),
            ("languages.*.permalinks.page", AnyLanguageHas("permalinks", "page")),
            ("permalinks", settings.Setting("permalinks") is List<object?>),
            ("frontmatter.date", settings.Setting("frontmatter", "date") is not null),
            ("outputFormats.html", settings.Setting("outputFormats", "html") is not null),
            ("mediaTypes.text/html", settings.Setting("mediaTypes", "text/html") is not null),
            ("defaultContentVersionInSubdir", settings.IsOn("defaultContentVersionInSubdir")),
            ("defaultContentRoleInSubdir", settings.IsOn("defaultContentRoleInSubdir")),
            ("cascade", CascadesAddress(settings)),
        ];
    }

    public static bool CascadesAddress(FrontMatter settings) =>
        SetsAny(settings.Mappings("cascade"), "url", "slug", "date");

    private static List<(string Name, bool IsSet)> OfJekyll(Blog blog)
    {
        var settings = blog.Settings;
        var defaults = settings.Mappings("defaults").SelectMany(entry => entry.Mappings("values")).ToList();
        var plugins = settings.Words("plugins").Concat(settings.Words("gems"));
        var zone = settings.Setting("timezone") as string;
        return
        [
            ("timezone", zone is not null && !TimeZoneInfo.TryFindSystemTimeZoneById(zone, out _)),
            ("defaults", SetsAny(defaults, "slug", "date")),
            .. LanguagePlugins.Select(name => (name, plugins.Contains(name))),
        ];
    }

    private static bool SetsAny(List<FrontMatter> sets, params string[] keys) =>
        sets.Any(values => keys.Any(key => values.Setting(key) is not null));
}
