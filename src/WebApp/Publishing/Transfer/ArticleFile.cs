using System.ComponentModel.DataAnnotations;
using WebApp.Articles;
using WebApp.Localization;

namespace WebApp.Transfer;

/// <summary>What a Markdown file says about its article, in its front matter or else in its path.</summary>
public sealed record ArticleFile(string Path, ArticleInput Input, string Slug, string Language)
{
    /// <summary>Whether the slug is from the front matter, instead of made from a name.</summary>
    public bool StatesSlug { get; init; }

    /// <summary>The slug with any # or + dropped, which an article that is already on the site may have.</summary>
    internal string? SlugWithoutSigns { get; init; }

    public IReadOnlyList<string> FormerSlugs { get; init; } = [];

    public bool SlugFollowsTitle { get; init; }

    /// <summary>Whether this draft was public once, and so keeps its date.</summary>
    public bool WasPublished { get; init; }

    public DateTime? PublishedAt { get; init; }

    public DateTime? UpdatedAt { get; init; }

    public bool IsWithheld { get; init; }

    public bool IsTranslated { get; init; }

    public string? Author { get; init; }

    public ExportedAccount? Account { get; init; }

    /// <summary>The article's id on the site that exported it.</summary>
    public int? Id { get; init; }

    /// <summary>When the file itself was last written.</summary>
    public DateTime SavedAt { get; init; }

    internal FrontMatter Header { get; init; } = new();

    /// <summary>Where the file is on disk.</summary>
    internal string FullPath { get; init; } = "";

    /// <summary>The paths that its article had on another site.</summary>
    internal IReadOnlyList<string> OldPaths { get; init; } = [];

    /// <param name="path">From the imported folder down, that folder's name included.</param>
    public static ArticleFile Parse(string path, string text) => Parse(path, text, TimeZoneInfo.Utc);

    /// <param name="zone">The time zone of a date that names none.</param>
    internal static ArticleFile Parse(string path, string text, TimeZoneInfo zone)
    {
        var (header, body) = FrontMatter.Split(text);
        var fromPath = PostPath.Parse(path, Cultures.Languages);
        var language = header.Language(fromPath, Cultures.Languages);

        var input = ReadInput(header, header.IsExported() ? body : ControlCharacters.Remove(body));
        Validate(input);
        if (fromPath.IsInDrafts)
        {
            input.Draft = true;
        }

        var statedSlug = header.Text("slug");
        var name = fromPath.Name != "" ? fromPath.Name : input.Title!;
        var date = header.Date() ?? fromPath.Date;
        return new ArticleFile(path, input, Slugs.FromChosen(statedSlug ?? name), language)
        {
            Header = header,
            StatesSlug = statedSlug is not null,
            SlugWithoutSigns = Slugs.WithoutSigns(statedSlug ?? name),
            FormerSlugs = header.FormerSlugs(),
            SlugFollowsTitle = header.Flag("slug_follows_title") ?? false,
            WasPublished = header.Flag("was_published") ?? false,
            PublishedAt = ToDate(date, zone),
            UpdatedAt = ToDate(header.LastChange(), zone),
            IsWithheld = header.Flag("withheld") ?? false,
            IsTranslated = header.Flag("translated") ?? false,
            Author = header.Author(),
            Account = ExportedAccount.Read(header),
            Id = header.ArticleId(),
        };
    }

    /// <summary>The part of a file that could also be typed into the editor. Not yet validated.</summary>
    public static ArticleInput ReadInput(FrontMatter header, string body) => new()
    {
        Title = header.Title(),
        Body = body,
        Tags = header.WithCategories(header.Tags()),
        Draft = header.Flag("withheld") == true
            || header.Flag("draft") == true
            || header.IsUnpublished(),
    };

    internal BlogPost ToPost() => new(
        Path,
        FullPath,
        Header,
        Input.Body!,
        Slug,
        Language,
        TagListAttribute.Parse(Input.Tags),
        Input.Draft,
        PublishedAt);

    internal static void Validate(ArticleInput input)
    {
        List<ValidationResult> errors = [];
        var context = new ValidationContext(input);
        if (!Validator.TryValidateObject(input, context, errors, validateAllProperties: true))
        {
            throw new RefusedFileException(string.Join(' ', errors.Select(error => error.ErrorMessage)));
        }
    }

    private static DateTime? ToDate(string? text, TimeZoneInfo zone) =>
        text is null ? null : FileDates.Parse(text, zone);
}
