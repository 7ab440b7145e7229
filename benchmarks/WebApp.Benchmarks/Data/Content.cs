using WebApp.Data;
using WebApp.Markup;

namespace WebApp.Benchmarks.Data;

/// <summary>Made-up articles and users, the same on every run, saved through the site's own context.</summary>
public static class Content
{
    public const string ArticlePath = "/en/articles/article-500";
    public const string ArticleTitle = "Article number 500";
    public const int FullSize = 8192;

    /// <summary>In one article in ten, so the matches grow with the site.</summary>
    public const string SearchWord = "lighthouse";

    /// <summary>Among short articles, the text and the tags repeat after this many.</summary>
    public const int Period = ShortTexts * Series;

    private const int MeasuredArticle = 500;
    private const int MeasuredText = 100;
    private const int ShortTexts = 100;
    private const int Topics = 50;
    private const int Series = 7;

    /// <summary>Saves all the users of the set, and its first articles.</summary>
    public static async Task SaveAsync(SiteDb db, DataSet set, int articles)
    {
        db.Users.AddRange(Enumerable.Range(0, set.Users).Select(User));

        var texts = Texts(set);
        var start = DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 1);
        for (var n = 0; n < articles; n++)
        {
            var usualText = n % (set.AllFullSize ? texts.Count : ShortTexts);
            var (body, rendered) = texts[n == MeasuredArticle ? MeasuredText : usualText];
            var article = new Article
            {
                Slug = $"article-{n}",
                Language = "en",
                AuthorId = $"user-{n % set.Users}",
                Title = $"Article number {n}",
                Summary = rendered.Summary,
                Tags = [$"topic{n % Topics}", $"series{n % Series}"],
                PublishedAt = start.AddSeconds(n),
                UpdatedAt = start.AddSeconds(n),
                Version = Guid.NewGuid(),
                Html = rendered.Html,
                Body = body,
            };
            article.TagEntries.AddRange(
                article.Tags.Select(tag => new TagEntry { Tag = tag, PublishedAt = article.PublishedAt }));
            db.Articles.Add(article);
        }

        await db.SaveChangesAsync();
    }

    private static SiteUser User(int n) => new()
    {
        Id = $"user-{n}",
        DisplayName = $"Author {n}",
        VanityUrl = $"author{n}",
        Bio = "Writes about *many* things.",
    };

    private static List<(string Body, RenderedMarkdown Rendered)> Texts(DataSet set)
    {
        var prose = new Prose(seed: 1);
        List<(string, RenderedMarkdown)> texts = [];
        for (var n = 0; n < 200; n++)
        {
            var size = set.AllFullSize || n == MeasuredText ? FullSize : 1024;
            var body = prose.Markdown(size, extraWord: n % 10 == 1 ? SearchWord : "");
            texts.Add((body, MarkdownRenderer.Render(body)));
        }

        return texts;
    }
}
