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

/// <summary>A Razor Page: one address, its handlers and its view together. MVC's filters run here too, localization among them.</summary>
[UsesSession]
[EnableRateLimiting(nameof(RateLimits.Writes))]
public sealed class ReadingListModel(SiteDb db, IStringLocalizer<Text> text) : PageModel
{
    public IReadOnlyList<ArticleSummary> Saved { get; private set; } = [];

    /// <summary>The article whose "Read later" link led here. A GET only offers it; the form's POST adds it.</summary>
    public ArticleSummary? Offered { get; private set; }

    public async Task OnGetAsync([PlainText] string? add)
    {
        Saved = await FindAsync(await HttpContext.Session.LoadReadingListAsync());
        Offered = add is not null && ModelState.IsValid && await FindAsync([add]) is [var article] ? article : null;
    }

    public async Task<IActionResult> OnPostAddAsync([PlainText] string slug)
    {
        if (!ModelState.IsValid || await FindAsync([slug]) is [])
        {
            return NotFound();
        }

        // Looking them all up again also drops the articles that have gone.
        var list = await FindAsync([.. (await HttpContext.Session.LoadReadingListAsync()).Prepend(slug).Distinct()]);
        if (list.Count > ReadingListSession.MaxArticles)
        {
            TempData.Flash(text["Your reading list is full. Remove an article first."]);
            return RedirectToPage();
        }

        await HttpContext.Session.SaveReadingListAsync(list.Select(article => article.Slug));
        TempData.Flash(text["Added to your reading list."]);
        return RedirectToPage();
    }

    public async Task<IActionResult> OnPostRemoveAsync(string slug)
    {
        await HttpContext.Session.SaveReadingListAsync((await HttpContext.Session.LoadReadingListAsync()).Except([slug]));
        return RedirectToPage();
    }

    private async Task<List<ArticleSummary>> FindAsync(string[] slugs)
    {
        var found = await db.Articles.ListedIn(db, Cultures.CurrentLanguage).Where(article => slugs.Contains(article.Slug))
            .Summaries().ToListAsync(HttpContext.RequestAborted);
        return [.. found.OrderBy(article => Array.IndexOf(slugs, article.Slug))];
    }
}
