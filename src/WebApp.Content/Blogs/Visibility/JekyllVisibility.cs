using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>The ways in which Jekyll leaves a file out of a site.</summary>
internal sealed partial class JekyllVisibility(Blog blog, BlogPost post, DateTime now)
{
    private static readonly string[] AlwaysExcluded =
        ["gemfiles", "node_modules", "vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/"];

    private readonly JekyllFile _file = new(blog, post.FullPath);

    public string? ReasonToHide() => ByPlace() ?? ByName() ?? ByPublished() ?? ByDate();

    private string? ByPlace()
    {
        if (_file.Path.StartsWith("../", StringComparison.Ordinal))
        {
            return "it is outside the folder that 'source' names";
        }

        if (_file.Collection == "posts")
        {
            if (!_file.Path.StartsWith(_file.CollectionsFolder, StringComparison.Ordinal))
            {
                return "it is outside the folder that 'collections_dir' names";
            }

            if (blog.Settings.Setting("limit_posts") is not (null or "0"))
            {
                throw new UnclearSettingException("'limit_posts'");
            }

            return DatedName().IsMatch(Path.GetFileName(post.FullPath)) ? null : "its name has no date";
        }

        var hasOutput = _file.Collection is null || blog.Settings.IsOn("collections", _file.Collection, "output");
        return hasOutput ? null : $"the collection '{_file.Collection}' has no 'output'";
    }

    private string? ByName()
    {
        var included = Patterns("include");
        var excluded = Patterns("exclude").Concat(AlwaysExcluded).Except(included).ToList();
        foreach (var (path, entry) in _file.Entries())
        {
            var name = Path.GetFileName(entry);
            if (included.Any(pattern => Matches(pattern, entry) || Matches(pattern, name)))
            {
                continue;
            }

            if (excluded.Find(pattern => Matches(pattern, path)) is { } exclusion)
            {
                return $"'exclude' has '{exclusion}'";
            }

            if (IsSpecial(entry) || IsSpecial(name))
            {
                return $"Jekyll passes over a name like '{entry}'";
            }
        }

        return null;
    }

    private string? ByPublished()
    {
        // Jekyll's keys are case-sensitive, so "Published: true" does not overrule a default.
        if (post.Header.Keys.Contains("published"))
        {
            return post.Header.Setting("published") is null ? "'published' is empty" : null;
        }

        var defaults = _file.DefaultsWith("published");
        return defaults is null || defaults.IsOn("published") ? null : "'defaults' turns 'published' off";
    }

    private string? ByDate()
    {
        if (_file.Collection is null || blog.Settings.IsOn("future"))
        {
            return null;
        }

        var date = post.Header.Setting("date") as string
            ?? _file.DefaultsWith("date")?.Setting("date") as string
            ?? PostPath.Parse(post.Path, blog.Languages).Date;
        if (date is null)
        {
            return null;
        }

        // A time with no offset is in UTC or in the blog's zone, depending on how it is written.
        var builtAt = blog.Settings.Setting("time") is string time ? FileDates.Parse(time) : now;
        var isFuture = FileDates.Parse(date) > builtAt || FileDates.Parse(date, blog.Zone) > builtAt;
        return isFuture ? "its date is in the future" : null;
    }

    private List<string> Patterns(string key) => blog.Settings.Setting(key) switch
    {
        string line => [.. line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)],
        FrontMatter => throw new UnclearSettingException($"'{key}'"),
        _ => blog.Settings.Words(key),
    };

    // A pattern is a wildcard, or the start of a path.
    private static bool Matches(string pattern, string path)
    {
        var fromSource = JekyllFile.WithoutLeadingSlash(pattern);
        return (path + '/').StartsWith(fromSource, StringComparison.Ordinal)
            || Glob.IsMatch(fromSource, path, starCrossesFolders: true);
    }

    private static bool IsSpecial(string name) => name[0] is '.' or '_' or '#' or '~' || name[^1] is '~' or '.';

    [GeneratedRegex("^[0-9]{2,4}-[0-9]{1,2}-[0-9]{1,2}-")]
    private static partial Regex DatedName();
}
