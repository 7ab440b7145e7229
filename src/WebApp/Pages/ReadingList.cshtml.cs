using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Layout;
using WebApp.Localization;
using WebApp.Markup;
using WebApp.ReadingList;

namespace WebApp.Pages;

/// <summary>
/// A Razor Page: one address, its handlers and its view together. MVC's filters run here too,
/// localization among them.
/// </summary>
[UsesSession]
[EnableRateLimiting(nameof(RateLimits.Writes))]
public sealed class ReadingListModel(SiteDb db, IStringLocalizer<Text> text) : PageModel
{
    public IReadOnlyList<ArticleSummary> Saved { get; private set; } = [];

    /// <summary>The article whose "Read later" link led here. A GET offers it, and a POST adds it.</summary>
    public ArticleSummary? Offered { get; private set; }

    public async Task OnGetAsync([PlainText] string? add)
    {
        var slugs = await LoadSlugsAsync();
        Saved = await FindArticlesAsync(slugs);

        if (add is not null && ModelState.IsValid)
        {
            var matches = await FindArticlesAsync([add]);
            Offered = matches.Count == 1 ? matches[0] : null;
        }
    }

    public async Task<IActionResult> OnPostAddAsync([PlainText] string slug)
    {
        if (!ModelState.IsValid)
        {
            return NotFound();
        }

        var matches = await FindArticlesAsync([slug]);
        if (matches.Count == 0)
        {
            return NotFound();
        }

        // Puts the new one first. Looking them all up again also drops the articles that have gone.
        var slugs = await LoadSlugsAsync();
        var list = await FindArticlesAsync(slugs.Prepend(slug).Distinct().ToArray());
        if (list.Count > ReadingListSession.MaxArticles)
        {
            TempData.Flash(text["Your reading list is full. Remove an article first."]);
            return RedirectToPage();
        }

        try
        {
            await HttpContext.Session.SaveReadingListAsync(list.Select(article => article.Slug));
            TempData.Flash(text["Added to your reading list."]);
        }
        catch (CacheFullException)
        {
            TempData.Flash(text["The site has no room for more saved articles. Try again another day."]);
        }

        return RedirectToPage();
    }

    public async Task<IActionResult> OnPostRemoveAsync(string slug)
    {
        var slugs = await LoadSlugsAsync();
        await HttpContext.Session.SaveReadingListAsync(slugs.Except([slug]));
        return RedirectToPage();
    }

    /// <summary>The visitor's list, with today's slug for each article that has moved since it was added.</summary>
    private async Task<string[]> LoadSlugsAsync()
    {
        var slugs = await HttpContext.Session.LoadReadingListAsync();
        var moves = await db.FormerSlugs
            .Where(former => slugs.Contains(former.Slug))
            .Select(former => new { From = former.Slug, To = former.Article.Slug })
            .Distinct()
            .ToDictionaryAsync(move => move.From, move => move.To, HttpContext.RequestAborted);

        return slugs.Select(slug => moves.GetValueOrDefault(slug, slug)).Distinct().ToArray();
    }

    /// <summary>The published articles that have these slugs, in the order of the slugs.</summary>
    private async Task<List<ArticleSummary>> FindArticlesAsync(string[] slugs)
    {
        var found = await db.Articles
            .ListedIn(db, Cultures.CurrentLanguage)
            .Where(article => slugs.Contains(article.Slug))
            .Summaries()
            .ToListAsync(HttpContext.RequestAborted);

        return found.OrderBy(article => Array.IndexOf(slugs, article.Slug)).ToList();
    }
}
