using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>The ways in which Hugo leaves a file out of a site.</summary>
internal sealed partial class HugoVisibility(Blog blog, BlogPost post, HugoCascades sections, DateTime now)
{
    private static readonly string[] ExpiryKeys = ["expiryDate", "unpublishdate"];
    private static readonly string[] PublishKeys = ["publishDate", "pubdate", "published", "date"];

    public string? ReasonToHide()
    {
        var mount = HugoMount.Of(blog).Find(mount => mount.Offers(post.FullPath));
        if (mount is null)
        {
            return "'contentDir' or 'module.mounts' leaves it out";
        }

        var page = new HugoPage(blog, post, mount, sections);
        var reason = ByFrontMatter(page) ?? ByExpiry(page);
        if (blog.Engine != BlogEngine.Hugo)
        {
            return reason;
        }

        return reason ?? ByName(mount) ?? ByBundle(page) ?? BySettings(page) ?? ByPublishDate(page);
    }

    private static string? ByFrontMatter(HugoPage page)
    {
        if (page.PossibleValues("draft").Any(MayBeOn))
        {
            return "a cascade makes it a draft";
        }

        if (page.PossibleValues("headless").Any(MayBeOn))
        {
            return "it is 'headless'";
        }

        var builds = page.PossibleValues("build").Concat(page.PossibleValues("_build")).OfType<FrontMatter>();
        var renders = builds.Select(build => build.Setting("render") ?? "always");
        if (renders.Any(render => (render as string)?.ToLowerInvariant() is not ("always" or "true")))
        {
            return "'build.render' gives it no page";
        }

        return null;
    }

    private string? ByExpiry(HugoPage page)
    {
        // The year 1 is how Hugo writes "no date".
        var hasExpired = Dates(page, "expiryDate", ExpiryKeys).Any(date => date.Year > 1 && date < now);
        return hasExpired && !blog.Settings.IsOn("buildExpired") ? "its 'expiryDate' has passed" : null;
    }

    private string? ByPublishDate(HugoPage page)
    {
        // Hugo falls back on the date, which the settings may take from other keys.
        var dates = Dates(page, "publishDate", PublishKeys);
        var isFuture = (dates.Count > 0 ? dates : Dates(page, "date", ["date"])).Any(date => date > now);
        return isFuture && !blog.Settings.IsOn("buildFuture") ? "its date is in the future" : null;
    }

    private string? ByName(HugoMount mount)
    {
        var steps = mount.PathOf(post.FullPath).Split('/');
        if (steps.FirstOrDefault(step => step[0] is '.' or '#' || step[^1] == '~') is { } special)
        {
            return $"Hugo passes over a name like '{special}'";
        }

        if (blog.Settings.Setting("ignoreFiles") is FrontMatter)
        {
            throw new UnclearSettingException("'ignoreFiles'");
        }

        var pattern = blog.Settings.Words("ignoreFiles").Find(Ignores);
        return pattern is null ? null : $"'ignoreFiles' has '{pattern}'";
    }

    private bool Ignores(string pattern)
    {
        // .NET reads a class such as [[:digit:]] as something else.
        if (pattern.Contains("[:", StringComparison.Ordinal))
        {
            throw new UnclearSettingException($"the pattern '{pattern}'");
        }

        // Hugo matches the full path of the file and of each folder, wherever the blog was at the time.
        var portable = OtherMachinesFolder().Replace(pattern, "");
        var steps = blog.PathFromRoot(post.FullPath).Split('/');
        var root = Path.GetFileName(blog.Root);
        var paths = steps.Select((_, last) => $"/{root}/{string.Join('/', steps[..(last + 1)])}");
        return paths.Any(path => Glob.IsRegexMatch(portable, path, shownAs: pattern));
    }

    private string? ByBundle(HugoPage page)
    {
        var isIndex = HugoCascades.IsNamed(post.FullPath, "index.");
        var isResource = page.Folders.Skip(isIndex ? 1 : 0).Any(sections.IsLeafBundle);
        return isResource ? "it is a resource of a bundle, not a page" : null;
    }

    private string? BySettings(HugoPage page)
    {
        var settings = blog.Settings;
        if (settings.Setting("renderSegments") is not null)
        {
            throw new UnclearSettingException("'renderSegments'");
        }

        var isLanguageOff = Has(settings.Words("disableLanguages"), page.Language)
            || settings.IsOn("languages", page.Language, "disabled");
        if (isLanguageOff)
        {
            return $"the language '{page.Language}' is disabled";
        }

        var disabledKinds = settings.Words("disableKinds")
            .Concat(settings.Words("languages", page.Language, "disableKinds"));
        if (Has(disabledKinds, "page"))
        {
            return "'disableKinds' has 'page'";
        }

        if (settings.Setting("contentTypes") is FrontMatter types && !Has(types.Keys, "text/markdown"))
        {
            return "'contentTypes' has no Markdown";
        }

        var outputs = page.PossibleValues("outputs").DefaultIfEmpty(settings.Setting("outputs", "page") ?? "html");
        return outputs.All(formats => Has(FrontMatter.Flatten(formats), "html")) ? null : "'outputs' has no HTML";
    }

    /// <summary>The date under the first key that has one. The <c>frontmatter</c> setting may name the keys.</summary>
    private List<DateTime> Dates(HugoPage page, string setting, string[] defaultKeys)
    {
        var keys = blog.Settings.Words("frontmatter", setting)
            .DefaultIfEmpty(":default")
            .SelectMany(key => IsDefault(key) ? defaultKeys : [key])
            .Concat(defaultKeys);
        foreach (var key in keys)
        {
            var values = key.Equals(":filename", StringComparison.OrdinalIgnoreCase)
                ? FrontMatter.Flatten(page.Name.Date)
                : page.PossibleValues(key).SelectMany(FrontMatter.Flatten);

            // "published: true" is a flag.
            var dates = values.Where(text => !FrontMatter.IsOnWord(text)).Select(text => ToDate(key, text)).ToList();
            if (dates.Count > 0)
            {
                return dates;
            }
        }

        return [];
    }

    private DateTime ToDate(string key, string text)
    {
        try
        {
            return FileDates.Parse(text, blog.Zone);
        }
        catch (RefusedFileException)
        {
            throw new UnclearSettingException($"'{key}: {text}'");
        }
    }

    private static bool IsDefault(string key) => key.Equals(":default", StringComparison.OrdinalIgnoreCase);

    private static bool MayBeOn(object value) => (value as string)?.ToLowerInvariant() is not ("false" or "no" or "0");

    private static bool Has(IEnumerable<string> words, string wanted) =>
        words.SelectMany(word => word.Split(' ')).Contains(wanted, StringComparer.OrdinalIgnoreCase);

    // The "^/home/me/blog" of "^/home/me/blog/content/a\.md$", or the "^" of "^content/".
    [GeneratedRegex(@"^\^(/[\w./\\-]*?(?=/content/)|(?=/?content/))")]
    private static partial Regex OtherMachinesFolder();
}
