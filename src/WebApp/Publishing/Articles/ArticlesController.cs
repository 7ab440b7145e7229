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
[method: ActivatorUtilitiesConstructor]
public sealed partial class ArticlesController(
    SiteDb db, ArticlePageQuery pageQuery, ArticleListQuery lists) : Controller
{
    [HttpGet]
    [OutputCache(PolicyName = PageCache.Visitors, VaryByQueryKeys = ["page", "tag"])]
    public async Task<IActionResult> Index(
        [PageNumber] int? page,
        [PlainText] string? tag,
        [PlainText, SearchWords] string? q,
        CancellationToken cancellation)
    {
        if (!ModelState.IsValid)
        {
            return this.InvalidRequest();
        }

        var articles = await lists.BrowseAsync(db, Cultures.CurrentLanguage, tag, q, page ?? 1, cancellation);

        var isPastLastPage = articles.Page > 1 && articles.Items.Count == 0;
        if (isPastLastPage)
        {
            return NotFound();
        }

        var list = new ArticleList(articles, tag, q);
        if (tag is null)
        {
            return View(list);
        }

        // A search may have found none of the tag's articles, and it takes some to translate the tag.
        var tagged = q is null
            ? articles
            : await lists.BrowseAsync(db, Cultures.CurrentLanguage, tag, words: null, page: 1, cancellation);
        return View(list with { TranslatedTags = await db.TranslateTagAsync(tag, tagged.Items, cancellation) });
    }

    [HttpGet("{slug}")]
    [OutputCache(PolicyName = PageCache.Visitors)]
    public async Task<IActionResult> Details(string slug, CancellationToken cancellation)
    {
        var article = await pageQuery.FindAsync(db, slug, Cultures.CurrentLanguage, User.Id(), cancellation);
        if (article is null)
        {
            var currentSlug = await db.CurrentSlugAsync(slug, User.Id(), cancellation);
            if (currentSlug is null || currentSlug == slug)
            {
                return NotFound();
            }

            return this.RedirectToSlug(currentSlug);
        }

        return View(nameof(Details), await pageQuery.WithTranslationsAsync(db, article, cancellation));
    }

    /// <summary>
    /// Where <c>/a/{id}</c> is rewritten to. Its language depends on the visitor, so it is not cached.
    /// </summary>
    [HttpGet("/short-link/{id:int}")]
    public async Task<IActionResult> ShortLink(int id, CancellationToken cancellation)
    {
        var page = await db.Articles
            .Where(article => article.Id == id)
            .VisibleTo(User.Id())
            .Select(ArticleQueries.AsPage)
            .FirstOrDefaultAsync(cancellation);
        if (page is null)
        {
            return NotFound();
        }

        return View(nameof(Details), await pageQuery.WithTranslationsAsync(db, page, cancellation));
    }
}
