using System.Globalization;
using System.Net;
using WebApp.Articles;

namespace WebApp.Transfer;

/// <summary>Reads a post's keys, in each way that blog engines and their themes spell them.</summary>
internal static class FrontMatterKeys
{
    private const int MaxTags = 10;
    private const int MaxTagLength = 40;

    private static readonly string[] DateKeys =
    [
        "date", "publishDate", "pubDate", "pubDatetime", "publish_date", "pub_date", "publishedAt",
        "published_at", "publishedDate", "published_date", "published_on", "datePublished", "date_published",
    ];

    private static readonly string[] CreationKeys = ["created", "created_at", "createdAt", "date_created"];

    private static readonly string[] ChangeKeys =
    [
        "modified", "modDatetime", "modified_date", "dateModified", "date_modified", "last_modified",
        "lastModified", "updated_at", "updatedAt", "updatedDate", "date_updated", "last_updated",
    ];

    /// <summary>An export holds this site's own text, which needs no converting.</summary>
    public static bool IsExported(this FrontMatter header) => header.Find("article_id") is not null;

    public static string? Title(this FrontMatter header)
    {
        var title = header.Text("title");
        return header.IsExported() ? title : WebUtility.HtmlDecode(title);
    }

    public static string? Date(this FrontMatter header) =>
        header.Text(DateKeys) ?? header.FirstDate("published") ?? header.FirstDate(CreationKeys);

    public static string? LastChange(this FrontMatter header) =>
        header.Text("lastmod", "last_modified_at", "updated") ?? header.FirstDate(ChangeKeys);

    /// <summary>To Jekyll, "published" is true or false. To other engines, it is the date.</summary>
    public static bool IsUnpublished(this FrontMatter header) =>
        header.FirstDate("published") is null && header.Flag("published") == false;

    /// <param name="languages">Those that the site has. The first is the default.</param>
    public static string Language(this FrontMatter header, PostPath fromPath, IReadOnlyList<string> languages)
    {
        var culture = header.Text("lang", "language") ?? fromPath.Language ?? languages[0];
        var language = PostPath.WithoutRegion(culture);
        if (!languages.Contains(language))
        {
            var known = string.Join(", ", languages);
            throw new RefusedFileException($"Its language is '{culture}', and the site has only {known}.");
        }

        return language;
    }

    public static string? Author(this FrontMatter header) => ReadAuthor(header.Find("author", "authors"));

    public static int? ArticleId(this FrontMatter header)
    {
        var text = header.Text("article_id");
        if (text is null)
        {
            return null;
        }

        // The limit leaves room for the site's later articles, whose ids count on from the highest.
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var id) || id < 1 || id > 100_000_000)
        {
            throw new RefusedFileException($"'article_id' must be a number from 1 to 100,000,000, not '{text}'.");
        }

        return id;
    }

    public static List<string> FormerSlugs(this FrontMatter header)
    {
        var value = header.Find("former_slugs");
        if (value is null)
        {
            return [];
        }

        if (value is List<object?> items
            && items.Count <= Slugs.MaxFormer
            && items.All(item => item is string slug && Slugs.IsValid(slug)))
        {
            return items.OfType<string>().Distinct().ToList();
        }

        throw new RefusedFileException($"'former_slugs' must be a list of at most {Slugs.MaxFormer} slugs.");
    }

    public static string[] Tags(this FrontMatter header)
    {
        var value = header.Find("tags", "tag");
        if (value is null)
        {
            return [];
        }

        // One line of tags is split at its spaces, unless it has commas, where TagListAttribute splits it.
        if (value is string line)
        {
            return line.Contains(',') ? [line] : line.Split();
        }

        if (value is List<object?> items && items.All(item => item is null or string))
        {
            return items.OfType<string>().ToArray();
        }

        throw new RefusedFileException("'tags' must be a list of words, or one line of them.");
    }

    public static List<string> Categories(this FrontMatter header)
    {
        var several = header.Words("categories");
        if (header.Find("categories") is string line)
        {
            several = [.. line.Contains(',') ? line.Split(',') : line.Split()];
        }

        return header.Words("category")
            .Concat(several)
            .Select(category => category.Trim())
            .Where(category => category != "")
            .Distinct()
            .ToList();
    }

    /// <summary>The tags, then as many of the categories as an article has room for.</summary>
    public static string[] WithCategories(this FrontMatter header, string[] tags)
    {
        if (header.IsExported())
        {
            return tags;
        }

        string[] decoded = [.. tags.Select(tag => WebUtility.HtmlDecode(tag))];
        var own = TagListAttribute.Parse(decoded);
        var added = header.CategoriesAsTags()
            .Except(own)
            .Where(tag => tag.Length <= MaxTagLength)
            .Take(MaxTags - own.Count);
        return [.. decoded, .. added];
    }

    public static List<string> CategoriesAsTags(this FrontMatter header) =>
        TagListAttribute.Parse(header.Categories().Select(WebUtility.HtmlDecode));

    private static string? ReadAuthor(object? value) => value switch
    {
        List<object?> several => ReadAuthor(several.FirstOrDefault()),
        FrontMatter details => details.Text("email", "name", "display_name"),
        _ => value as string,
    };

    // These keys also hold flags and names, which are no reason to refuse a file.
    private static string? FirstDate(this FrontMatter header, params string[] keys) =>
        keys.Select(key => header.Setting(key)).OfType<string>().FirstOrDefault(IsDate);

    private static bool IsDate(string text)
    {
        try
        {
            FileDates.Parse(text);
            return true;
        }
        catch (RefusedFileException)
        {
            return false;
        }
    }
}
