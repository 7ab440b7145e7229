using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>Works out the path at which a blog's engine served a post.</summary>
internal sealed partial class Permalinks(Blog blog, BlogPost file, TimeZoneInfo zone)
{
    private const string JekyllDefault = "/:categories/:year/:month/:day/:title";

    private readonly PostPath _name = PostPath.Parse(file.Path, blog.Languages);
    private readonly JekyllFile _jekyllFile = new(blog, file.FullPath);

    /// <summary>The post's own paths, the likeliest first. None has the blog's base path or percent-encoding.</summary>
    public List<string> Paths()
    {
        var stated = file.Header.Words("permalink").Concat(file.Header.Words("url"))
            .Select(blog.AsLocal)
            .OfType<string>()
            .Select(Uri.UnescapeDataString)
            .ToList();
        var patterns = stated.Count > 0 ? stated : PatternsOfBlog();

        return patterns
            .SelectMany(pattern => Days().Select(day => Fill(pattern, day)))
            .Select(path => Slashes().Replace('/' + path, "/"))
            .Distinct()
            .ToList();
    }

    /// <summary>Whether a path still has a part such as <c>:author</c>, which could not be filled in.</summary>
    public static bool HasPlaceholder(string path) => Placeholder().IsMatch(path);

    private List<string> PatternsOfBlog()
    {
        if (blog.Engine == BlogEngine.Hugo)
        {
            return [HugoLanguagePrefix() + HugoPattern()];
        }

        // Jekyll never served a draft, or a file with no date in its name.
        if (_name.Date is null || _name.IsInDrafts)
        {
            return [];
        }

        // With no settings to go by, the two commonest patterns are both kept.
        var pattern = JekyllPattern();
        return pattern is null ? [JekyllDefault, "/:year/:month/:day/:title"] : [pattern];
    }

    private string? JekyllPattern()
    {
        var pattern = JekyllDefaultOf("permalink")
            ?? blog.Settings.Setting("collections", "posts", "permalink")
            ?? blog.Settings.Setting("permalink");

        return (pattern as string) switch
        {
            "date" or "pretty" => JekyllDefault + '/',
            "ordinal" => "/:categories/:year/:y_day/:title",
            "weekdate" => "/:categories/:year/W:week/:short_day/:title",
            "none" => "/:categories/:title",
            var custom => custom,
        };
    }

    private object? JekyllDefaultOf(string key)
    {
        try
        {
            return _jekyllFile.DefaultsWith(key)?.Setting(key);
        }
        catch (UnclearSettingException)
        {
            // A scope that is not a valid pattern gave no post an address.
            return null;
        }
    }

    private string HugoPattern()
    {
        var section = HugoSections().FirstOrDefault() ?? "/";
        var pattern = blog.Settings.Setting("languages", file.Language, "permalinks", section)
            ?? blog.Settings.Setting("permalinks", "page", section)
            ?? blog.Settings.Setting("permalinks", section);
        return pattern as string ?? "/:sections/:slugorfilename/";
    }

    private string HugoLanguagePrefix()
    {
        var main = blog.Settings.Setting("defaultContentLanguage") as string ?? "en";
        var isMain = _name.Language is null || _name.Language.Equals(main, StringComparison.OrdinalIgnoreCase);
        var mainHasPrefix = blog.Settings.Setting("defaultContentLanguageInSubdir") is "true";
        return isMain && !mainHasPrefix ? "" : $"/{_name.Language ?? main}/";
    }

    private List<string> HugoSections()
    {
        var folders = blog.PathFromContent(file.FullPath).Split('/').SkipLast(_name.IsBundle ? 2 : 1).ToList();
        if (folders.Count > 0 && blog.Languages.Contains(folders[0]))
        {
            folders.RemoveAt(0);
        }

        return folders;
    }

    /// <summary>
    /// The day as the post writes it. Jekyll goes by the clock of the machine that built the blog,
    /// on which a late post may belong to the next day.
    /// </summary>
    private List<DateTime?> Days()
    {
        if (file.PublishedAt is not { } utc)
        {
            return [null];
        }

        var written = WrittenClock().Match(file.Header.Date() ?? _name.Date ?? "").Value;
        if (!DateTime.TryParse(written, CultureInfo.InvariantCulture, out var day))
        {
            day = TimeZoneInfo.ConvertTimeFromUtc(utc, zone);
        }

        if (blog.Engine == BlogEngine.Hugo)
        {
            return [day];
        }

        var date = file.Header.Date() ?? "";
        if (Offset().IsMatch(date))
        {
            return [day, TimeZoneInfo.ConvertTimeFromUtc(utc, blog.Zone)];
        }

        // YAML reads a time with seconds and no offset as UTC, unless it is in quotes.
        var mayBeUtc = written.Count(':') == 2;
        return mayBeUtc ? [TimeZoneInfo.ConvertTimeFromUtc(FileDates.Parse(date), blog.Zone), day] : [day];
    }

    private string Fill(string pattern, DateTime? day) => Placeholder().Replace(pattern, placeholder =>
    {
        var key = placeholder.Value[1..];
        var value = blog.Engine == BlogEngine.Hugo ? HugoPart(key) : JekyllPart(key);
        if (value is null && day is not null)
        {
            value = DatePart(key, day.Value);
        }

        return value ?? placeholder.Value;
    });

    private string? JekyllPart(string key)
    {
        var slug = file.Header.Text("slug") ?? _name.Name;
        return key switch
        {
            "title" => NotInJekyllTitle().Replace(slug, "-").Trim('-'),
            "slug" or "name" => Hyphenate(slug),
            "categories" => string.Join('/', JekyllCategories()),
            "slugified_categories" => string.Join('/', JekyllCategories().Select(Hyphenate)),
            "collection" => "posts",
            "output_ext" => ".html",
            _ => null,
        };
    }

    // A post's "categories" add to the default ones, but its "category" replaces the default one.
    private IEnumerable<string> JekyllCategories()
    {
        var category = file.Header.Setting("category") ?? JekyllDefaultOf("category");
        return _jekyllFile.FoldersAbove
            .Concat(SplitAtSpaces(JekyllDefaultOf("categories")))
            .Concat(SplitAtSpaces(file.Header.Setting("categories")))
            .Concat(FrontMatter.Flatten(category))
            .Distinct(StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> SplitAtSpaces(object? value) =>
        value is string line ? line.Split() : FrontMatter.Flatten(value);

    private string? HugoPart(string key)
    {
        var slug = file.Header.Text("slug");
        var title = file.Header.Text("title")?.Replace('/', '-');
        var part = key switch
        {
            "title" => title,
            "slug" => slug ?? title,
            "filename" or "contentbasename" => _name.DatedName,
            "slugorfilename" or "slugorcontentbasename" => slug ?? _name.DatedName,
            "section" => HugoSections().FirstOrDefault() ?? "",
            "sections" => string.Join('/', HugoSections()),
            _ => null,
        };
        if (part is null)
        {
            return null;
        }

        part = NotInHugoPath().Replace(part, "").Trim();
        if (blog.Settings.IsOn("removePathAccents"))
        {
            part = Accent().Replace(part.Normalize(NormalizationForm.FormD), "").Normalize();
        }

        return HugoSpaces().Replace(part, "-");
    }

    private static string? DatePart(string key, DateTime day)
    {
        var format = key switch
        {
            "year" or "2006" => "yyyy",
            "short_year" or "06" => "yy",
            "month" or "01" => "MM",
            "i_month" or "1" => "%M",
            "short_month" or "Jan" => "MMM",
            "long_month" or "monthname" or "January" => "MMMM",
            "day" or "02" => "dd",
            "i_day" or "2" => "%d",
            "short_day" => "ddd",
            "long_day" or "weekdayname" => "dddd",
            "hour" => "HH",
            "minute" => "mm",
            "second" => "ss",
            _ => null,
        };
        return key switch
        {
            "y_day" => day.DayOfYear.ToString("000", CultureInfo.InvariantCulture),
            "yearday" => day.DayOfYear.ToString(CultureInfo.InvariantCulture),
            "week" => ISOWeek.GetWeekOfYear(day).ToString("00", CultureInfo.InvariantCulture),
            _ => format is null ? null : day.ToString(format, CultureInfo.InvariantCulture),
        };
    }

    private static string Hyphenate(string text) => NotLetterOrDigit().Replace(text, "-").Trim('-');

    [GeneratedRegex(":[A-Za-z0-9]+(_[A-Za-z]+)*")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex Accent();

    [GeneratedRegex("/{2,}")]
    private static partial Regex Slashes();

    [GeneratedRegex("^[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?")]
    private static partial Regex WrittenClock();

    [GeneratedRegex(":[0-9.]+ ?(Z|[+-][0-9]{2})")]
    private static partial Regex Offset();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex NotLetterOrDigit();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+")]
    private static partial Regex NotInJekyllTitle();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}\s._~+#@/-]")]
    private static partial Regex NotInHugoPath();

    [GeneratedRegex(@"\s*-\s+|\s+-?")]
    private static partial Regex HugoSpaces();
}
