using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Localization;
using WebApp.Paging;
using WebApp.Search;

namespace WebApp.Articles;

/// <summary>
/// Reads a page of the lists that visitors open most. They are compiled, like <see cref="ArticlePageQuery"/>.
/// </summary>
public sealed class ArticleListQuery
{
    private readonly Dictionary<string, Queries> _byLanguage =
        Cultures.Languages.ToDictionary(language => language, language => new Queries(language));

    internal ISearchRanking? Ranking { get; init; }

    internal async Task<Paged<ArticleSummary>> BrowseAsync(
        SiteDb db, string language, string? tag, string? words, int page, CancellationToken cancellation)
    {
        var found = await ReadAsync(db, language, tag, words, page, cancellation);
        if (Ranking is null || string.IsNullOrWhiteSpace(words))
        {
            return found;
        }

        return await Ranking.RankAsync(db, new SearchRequest(language, tag, words), found, cancellation);
    }

    private Task<Paged<ArticleSummary>> ReadAsync(
        SiteDb db, string language, string? tag, string? words, int page, CancellationToken cancellation)
    {
        var queries = _byLanguage[language];
        var skip = PagedQueries.RowsBefore(page);
        if (string.IsNullOrWhiteSpace(words))
        {
            var rows = string.IsNullOrWhiteSpace(tag)
                ? queries.Newest(db, skip)
                : queries.Tagged(db, TagListAttribute.Normalize(tag), skip);
            return ToPageAsync(rows, page, cancellation);
        }

        if (db is SqliteDb && string.IsNullOrWhiteSpace(tag))
        {
            return ToPageAsync(queries.FoundBySqlite(db, SqliteDb.FullTextQuery(words), skip), page, cancellation);
        }

        // A search within a tag is rare. On PostgreSQL, a search's SQL depends on how many words it has.
        return db.Browse(language, tag, words).Summaries().ToPageAsync(page, cancellation);
    }

    internal Task<Paged<ArticleSummary>> ByAuthorAsync(
        SiteDb db, string language, string authorId, int page, CancellationToken cancellation)
    {
        var rows = _byLanguage[language].ByAuthor(db, authorId, PagedQueries.RowsBefore(page));
        return ToPageAsync(rows, page, cancellation);
    }

    private static async Task<Paged<ArticleSummary>> ToPageAsync(
        IAsyncEnumerable<ArticleSummary> rows, int page, CancellationToken cancellation)
    {
        var found = PagedQueries.AsPage(await rows.ToListAsync(cancellation), page);
        return new Paged<ArticleSummary>(found.Items, found.Page, found.HasMore);
    }

    /// <summary>
    /// A compiled query can call a method of ours, such as ListedIn, only with values that never change.
    /// So each language has queries of its own.
    /// </summary>
    private sealed class Queries(string language)
    {
        public Func<SiteDb, int, IAsyncEnumerable<ArticleSummary>> Newest { get; } =
            EF.CompileAsyncQuery((SiteDb db, int skip) => db.Articles
                .ListedIn(db, language)
                .NewestFirst()
                .Select(ArticleQueries.AsSummary)
                .Skip(skip)
                .Take(PagedQueries.RowsToRead));

        public Func<SiteDb, string, int, IAsyncEnumerable<ArticleSummary>> ByAuthor { get; } =
            EF.CompileAsyncQuery((SiteDb db, string authorId, int skip) => db.Articles
                .ListedIn(db, language)
                .NewestFirst()
                .Where(article => article.AuthorId == authorId)
                .Select(ArticleQueries.AsSummary)
                .Skip(skip)
                .Take(PagedQueries.RowsToRead));

        public Func<SiteDb, string, int, IAsyncEnumerable<ArticleSummary>> Tagged { get; } =
            EF.CompileAsyncQuery((SiteDb db, string tag, int skip) => (
                from entry in db.TagEntries
                join article in db.Articles.ListedIn(db, language) on entry.ArticleId equals article.Id
                where entry.Tag == tag
                orderby entry.PublishedAt descending, entry.ArticleId descending
                select article)
                .Select(ArticleQueries.AsSummary)
                .Skip(skip)
                .Take(PagedQueries.RowsToRead));

        public Func<SiteDb, string, int, IAsyncEnumerable<ArticleSummary>> FoundBySqlite { get; } =
            EF.CompileAsyncQuery((SiteDb db, string fullTextQuery, int skip) => (
                from entry in db.Set<SearchEntry>()
                join article in db.Articles.ListedIn(db, language) on entry.ArticleId equals article.Id
                where entry.Match == fullTextQuery
                orderby entry.Place descending
                select article)
                .Select(ArticleQueries.AsSummary)
                .Skip(skip)
                .Take(PagedQueries.RowsToRead));
    }
}
