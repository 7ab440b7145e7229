using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Paging;

namespace WebApp.Articles;

/// <summary>Who may see which article, and in what order. Every reader of articles builds on these.</summary>
public static class ArticleQueries
{
    public const int PageSize = PagedQueries.PageSize;
    public const int MaxPage = PagedQueries.MaxPage;

    /// <summary>What anyone may read: no drafts, and nothing by a suspended author.</summary>
    internal static IQueryable<Article> Published(this IQueryable<Article> articles) =>
        articles.Where(article => !article.IsDraft && !article.Author.IsSuspended);

    /// <summary>Published articles, less those with a published translation into this language.</summary>
    public static IQueryable<Article> ListedIn(this IQueryable<Article> articles, SiteDb db, string language) =>
        articles
            .Published()
            .Where(article =>
                article.Language == language
                || !article.IsTranslated
                || !db.Articles.Any(other =>
                    other.Slug == article.Slug && other.Language == language
                    && !other.IsDraft && !other.Author.IsSuspended));

    /// <summary>Published articles, and all of this user's own.</summary>
    public static IQueryable<Article> VisibleTo(this IQueryable<Article> articles, string? userId) =>
        articles.Where(article => (!article.IsDraft && !article.Author.IsSuspended) || article.AuthorId == userId);

    /// <summary>The article's editions, the one in this language first.</summary>
    public static IQueryable<Article> WithSlug(this IQueryable<Article> articles, string slug, string language) =>
        articles
            .Where(article => article.Slug == slug)
            .OrderByDescending(article => article.Language == language);

    public static IQueryable<Article> NewestFirst(this IQueryable<Article> articles) =>
        articles.OrderByDescending(article => article.PublishedAt).ThenByDescending(article => article.Id);

    /// <summary>
    /// Published articles, narrowed by tag and by search words. Each case reads one index in its own order.
    /// </summary>
    public static IQueryable<Article> Browse(
        this SiteDb db, string language, string? tag = null, string? words = null)
    {
        tag = string.IsNullOrWhiteSpace(tag) ? null : TagListAttribute.Normalize(tag);

        IQueryable<Article> articles;
        if (!string.IsNullOrWhiteSpace(words))
        {
            articles = db.Search(words);
            if (tag is not null)
            {
                articles = articles.Where(article => article.TagEntries.Any(entry => entry.Tag == tag));
            }
        }
        else if (tag is not null)
        {
            articles = db.TagEntries
                .Where(entry => entry.Tag == tag)
                .OrderByDescending(entry => entry.PublishedAt)
                .ThenByDescending(entry => entry.ArticleId)
                .Select(entry => entry.Article);
        }
        else
        {
            articles = db.Articles.NewestFirst();
        }

        return articles.ListedIn(db, language);
    }

    /// <summary>The whole article and its author, for the APIs. An old slug finds it too.</summary>
    public static async Task<Article?> ReadAsync(
        this SiteDb db, string slug, string language, string? userId, CancellationToken cancellation)
    {
        var found = await ReadBySlugAsync(slug);
        if (found is not null)
        {
            return found;
        }

        var currentSlug = await db.CurrentSlugAsync(slug, userId, cancellation);
        return currentSlug is null ? null : await ReadBySlugAsync(currentSlug);

        Task<Article?> ReadBySlugAsync(string exactSlug) => db.Articles
            .AsNoTracking()
            .Include(article => article.Author)
            .WithSlug(exactSlug, language)
            .VisibleTo(userId)
            .FirstOrDefaultAsync(cancellation);
    }

    /// <summary>Reads only the columns that a list shows.</summary>
    public static IQueryable<ArticleSummary> Summaries(this IQueryable<Article> articles) =>
        articles.Select(AsSummary);

    internal static readonly Expression<Func<Article, ArticleSummary>> AsSummary = article => new ArticleSummary(
        article.Id,
        article.Slug,
        article.Language,
        article.Title,
        article.Summary,
        article.Tags,
        article.PublishedAt,
        article.IsDraft,
        article.AuthorId,
        article.Author.DisplayName)
    {
        IsTranslated = article.IsTranslated,
    };

    /// <summary>
    /// Reads only the columns that an article's page shows. It is an expression instead of a method,
    /// so that a compiled query can use it too.
    /// </summary>
    public static readonly Expression<Func<Article, ArticlePage>> AsPage = article => new ArticlePage(
        new ArticleSummary(
            article.Id,
            article.Slug,
            article.Language,
            article.Title,
            article.Summary,
            article.Tags,
            article.PublishedAt,
            article.IsDraft,
            article.AuthorId,
            article.Author.DisplayName),
        article.Html)
    {
        IsTranslated = article.IsTranslated,
    };

    public static async Task<Paged<T>> ToPageAsync<T>(this IQueryable<T> rows, int page, CancellationToken cancellation)
    {
        var found = await rows.ReadPageAsync(page, cancellation);
        return new Paged<T>(found.Items, found.Page, found.HasMore);
    }
}
