using Microsoft.EntityFrameworkCore;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Paging;
using WebApp.Search;

namespace WebApp.Guide;

/// <summary>
/// Puts a symptom's chapter first, and the chapters that were found by their text in reading order.
/// A page of results with neither costs no further query.
/// </summary>
internal sealed class ChapterRanking : ISearchRanking
{
    public async Task<Paged<ArticleSummary>> RankAsync(
        SiteDb db, SearchRequest search, Paged<ArticleSummary> found, CancellationToken cancellation)
    {
        var terms = SearchTerms.In(search.Words);
        var leaders = await ChaptersOfSymptomAsync(db, search, terms, cancellation);
        var leaderIds = leaders.ConvertAll(leader => leader.Id);
        IQueryable<Article> OtherMatches() => db
            .Browse(search.Language, search.Tag, search.Words)
            .Where(article => !leaderIds.Contains(article.Id));

        if (leaders.Count > 0)
        {
            found = await ReadPageAsync(leaders, OtherMatches(), found.Page, cancellation);
        }

        bool IsToBeSorted(ArticleSummary article) =>
            IsChapter(article) && !leaderIds.Contains(article.Id) && !IsFoundByTitle(article, terms);

        var chapters = found.Items.Where(IsToBeSorted).ToList();
        if (chapters.Count == 0)
        {
            return found;
        }

        // The first chapter in reading order may be on another page.
        var hasOtherPages = found.Page > 1 || found.HasMore;
        if (hasOtherPages)
        {
            var onAllPages = await OnlyChapters(OtherMatches()).ToListAsync(cancellation);
            chapters = onAllPages.FindAll(IsToBeSorted);
        }

        return InReadingOrder(found, chapters);
    }

    private static async Task<List<ArticleSummary>> ChaptersOfSymptomAsync(
        SiteDb db, SearchRequest search, List<string> terms, CancellationToken cancellation)
    {
        var slugs = Symptom.ChaptersFor(terms);
        if (slugs.Count == 0)
        {
            return [];
        }

        // Asks the database, which knows if a chapter is hidden, or if another article has its slug.
        var listed = db.Browse(search.Language, search.Tag).Where(article => slugs.Contains(article.Slug));
        var chapters = await OnlyChapters(listed).ToListAsync(cancellation);
        return chapters.OrderBy(chapter => slugs.IndexOf(chapter.Slug)).ToList();
    }

    /// <summary>One page of a list that starts with the leaders and goes on with the others.</summary>
    private static async Task<Paged<ArticleSummary>> ReadPageAsync(
        List<ArticleSummary> leaders, IQueryable<Article> others, int page, CancellationToken cancellation)
    {
        var rowsBefore = PagedQueries.RowsBefore(page);
        var following = await others
            .Summaries()
            .Skip(Math.Max(rowsBefore - leaders.Count, 0))
            .Take(PagedQueries.RowsToRead)
            .ToListAsync(cancellation);

        var rows = leaders.Skip(rowsBefore).Concat(following).Take(PagedQueries.RowsToRead).ToList();
        var result = PagedQueries.AsPage(rows, page);
        return new Paged<ArticleSummary>(result.Items, page, result.HasMore);
    }

    /// <summary>The chapters swap places among themselves, so every other article stays where it is.</summary>
    private static Paged<ArticleSummary> InReadingOrder(Paged<ArticleSummary> found, List<ArticleSummary> chapters)
    {
        // GuideSeeder dates the chapters so that the newest is the first to read.
        var sorted = chapters.OrderByDescending(chapter => chapter.PublishedAt);
        var replacements = chapters.Zip(sorted).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        var items = found.Items.Select(article => replacements.GetValueOrDefault(article.Id, article));
        return found with { Items = items.ToList() };
    }

    private static IQueryable<ArticleSummary> OnlyChapters(IQueryable<Article> articles) =>
        articles.Where(article => article.Source == TextSource.Guide).Summaries();

    private static bool IsChapter(ArticleSummary article) =>
        article.AuthorId == SiteUser.HouseId && GuideArticle.Find(article.Slug, article.Language) is not null;

    private static bool IsFoundByTitle(ArticleSummary article, List<string> terms) =>
        terms.All(SearchTerms.In(article.Title).Contains);
}
