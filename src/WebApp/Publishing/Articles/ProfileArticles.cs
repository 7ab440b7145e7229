using WebApp.Data;
using WebApp.Localization;
using WebApp.Paging;
using WebApp.Profiles;

namespace WebApp.Articles;

/// <param name="IsOwn">Whether authors are looking at their own profile.</param>
internal sealed record AuthorsArticles(Paged<ArticleSummary> Articles, bool IsOwn);

/// <summary>Lists an author's articles on their profile. Only the author sees the drafts.</summary>
internal sealed class ProfileArticles(SiteDb db, ArticleListQuery lists) : IProfileSection
{
    public async Task<PageSection> LoadAsync(string userId, bool isOwn, int page, CancellationToken cancellation)
    {
        Paged<ArticleSummary> articles;
        if (isOwn)
        {
            var written = db.Articles.Where(article => article.AuthorId == userId);
            articles = await written.NewestFirst().Summaries().ToPageAsync(page, cancellation);
        }
        else
        {
            articles = await lists.ByAuthorAsync(db, Cultures.CurrentLanguage, userId, page, cancellation);
        }

        return new PageSection(
            "/Views/Articles/_OnProfile.cshtml",
            new AuthorsArticles(articles, isOwn),
            IsEmpty: articles.Items.Count == 0,
            articles.HasMore);
    }
}
