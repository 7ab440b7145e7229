using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Articles;

/// <summary>
/// What an author can still edit or translate. The empty editor offers the browser's copies of anything else.
/// </summary>
internal sealed record OwnArticles(int[] Ids, int[] UntranslatedIds)
{
    public static async Task<OwnArticles> ReadAsync(SiteDb db, string authorId, CancellationToken cancellation)
    {
        var articles = await db.Articles
            .Where(article => article.AuthorId == authorId)
            .Select(article => new { article.Id, article.Slug })
            .ToListAsync(cancellation);

        // An article and its translation share a slug.
        var untranslated = articles
            .GroupBy(article => article.Slug)
            .Where(editions => editions.Count() == 1)
            .Select(editions => editions.Single().Id);

        return new OwnArticles([.. articles.Select(article => article.Id)], [.. untranslated]);
    }
}
