using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.EntityFrameworkCore;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Localization;
using WebApp.Markup;

namespace WebApp.Articles;

[Route("articles")]
public sealed class ArticlesController(SiteDb db) : Controller
{
    [HttpGet]
    [OutputCache(PolicyName = PageCache.Visitors, VaryByQueryKeys = ["page", "tag"])]
    public async Task<IActionResult> Index(
        [PageNumber] int? page, [PlainText] string? tag, [PlainText, SearchWords] string? q, CancellationToken cancellation)
    {
        if (!ModelState.IsValid)
        {
            return this.InvalidRequest();
        }

        var articles = await db.Browse(Cultures.CurrentLanguage, tag, q).Summaries().ToPageAsync(page ?? 1, cancellation);
        return articles is { Items: [], Page: > 1 } ? NotFound() : View(new ArticleList(articles, tag, q));
    }

    [HttpGet("{slug}")]
    [OutputCache(PolicyName = PageCache.Visitors)]
    public Task<IActionResult> Details(string slug, CancellationToken cancellation) =>
        ShowAsync(db.Articles.WithSlug(slug, Cultures.CurrentLanguage), cancellation);

    /// <summary>Where <c>/a/{id}</c> is rewritten to. The visitor's headers pick the language, so it is not cached.</summary>
    [HttpGet("/short-link/{id:int}")]
    public Task<IActionResult> ShortLink(int id, CancellationToken cancellation) =>
        ShowAsync(db.Articles.Where(article => article.Id == id), cancellation);

    private async Task<IActionResult> ShowAsync(IQueryable<Article> matches, CancellationToken cancellation) =>
        await matches.VisibleTo(User.Id()).Pages().FirstOrDefaultAsync(cancellation) is { } article
            ? View(nameof(Details), article)
            : NotFound();
}
