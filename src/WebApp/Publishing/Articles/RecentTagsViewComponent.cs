using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Localization;

namespace WebApp.Articles;

/// <summary>
/// The tags used most in the latest fifty articles. Counting only those costs the same on a site of any size.
/// </summary>
public sealed class RecentTagsViewComponent(SiteDb db) : ViewComponent
{
    public async Task<IViewComponentResult> InvokeAsync(int howMany)
    {
        // The query cannot be cancelled: inside <cache>, other requests wait for this one.
        var tagsOfEachArticle = await db.Browse(Cultures.CurrentLanguage)
            .Select(article => article.Tags)
            .Take(50)
            .ToListAsync(CancellationToken.None);

        var mostUsed = tagsOfEachArticle
            .SelectMany(tags => tags)
            .CountBy(tag => tag)
            .OrderByDescending(tagAndCount => tagAndCount.Value)
            .Take(howMany)
            .Select(tagAndCount => tagAndCount.Key)
            .ToList();

        return View(mostUsed);
    }
}
