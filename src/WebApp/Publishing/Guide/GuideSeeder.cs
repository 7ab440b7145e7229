using Microsoft.EntityFrameworkCore;
using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Guide;

/// <summary>
/// Publishes the guide under the house account, and updates an article when its text or the code that it quotes
/// changes.
/// </summary>
public sealed partial class GuideSeeder(
    SiteDb db,
    ArticleWriter writer,
    PageCache pages,
    TimeProvider time,
    IConfiguration settings,
    ILogger<GuideSeeder> logger)
    : ISeeder
{
    public async Task SeedAsync(CancellationToken cancellation)
    {
        var slugs = GuideArticle.All.Select(source => source.Slug).Distinct().ToList();
        var stored = await db.Articles
            .Include(article => article.TagEntries)
            .Where(article => slugs.Contains(article.Slug))
            .ToListAsync(cancellation);
        var formerSlugs = await db.FormerSlugs
            .Select(former => former.Slug)
            .Where(slug => slugs.Contains(slug))
            .ToListAsync(cancellation);
        var guideDate = DateOfGuide(stored);

        foreach (var source in GuideArticle.All)
        {
            // An article that took a slug before the guide did keeps it.
            var isTaken = stored.Any(other => other.Slug == source.Slug && other.Source != TextSource.Guide);
            if (!isTaken && !formerSlugs.Contains(source.Slug))
            {
                var article = stored.Find(other => other.Slug == source.Slug && other.Language == source.Language);

                // Lists show the newest first, so each chapter is dated a second before the one that it follows.
                Publish(source, article ?? NewArticle(source), guideDate.AddSeconds(-source.Order));
            }
        }

        if (await db.SaveChangesAsync(cancellation) > 0)
        {
            await pages.EvictAsync();
        }
    }

    /// <summary>When the guide was first published here. New and moved chapters are dated from it.</summary>
    private DateTime DateOfGuide(List<Article> stored)
    {
        List<DateTime> dates = [];
        foreach (var article in stored.Where(article => article.Source == TextSource.Guide))
        {
            var source = GuideArticle.Find(article.Slug, article.Language);
            if (source is not null)
            {
                dates.Add(article.PublishedAt.AddSeconds(source.Order));
            }
        }

        return dates.Count > 0 ? dates.Min() : time.GetUtcNow().UtcDateTime;
    }

    private static Article NewArticle(GuideArticle source) =>
        new() { Slug = source.Slug, Language = source.Language, AuthorId = SiteUser.HouseId, IsTranslated = true };

    private void Publish(GuideArticle source, Article article, DateTime publishedAt)
    {
        // What is stored reaches search, feeds, the API and backups, in whichever environment opens the database.
        var body = ChapterText.Expand(
            source,
            missing: quote => LogMissingQuote(logger, source.Language, source.Slug, quote),
            withCode: SourceAccess.IsPublished(settings));
        var isUpToDate = article.Body == body
            && article.Title == source.Title
            && article.PublishedAt == publishedAt
            && article.Tags.SequenceEqual(TagListAttribute.Parse(source.Tags));
        if (isUpToDate)
        {
            return;
        }

        var isNew = article.Id == 0;
        var input = new ArticleInput { Title = source.Title, Body = body, Tags = source.Tags, Draft = article.IsDraft };
        var refusal = writer.Apply(input, article, TextSource.Guide, publishedAt);
        if (refusal is not null)
        {
            throw new InvalidOperationException($"Content/{source.Language}/{source.Slug}.md: {refusal.Reason}");
        }

        if (isNew)
        {
            db.Articles.Add(article);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Content/{Language}/{Slug}.md shows something that is not there: {Quote}")]
    internal static partial void LogMissingQuote(ILogger logger, string language, string slug, string quote);
}
