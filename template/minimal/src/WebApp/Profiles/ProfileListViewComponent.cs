using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Profiles;

/// <summary>
/// A piece of a page that fetches its own data. Its markup is in Views/Shared/Components/ProfileList.
/// The addTagHelper line in Views/_ViewImports.cshtml makes it the tag vc:profile-list.
/// </summary>
public class ProfileListViewComponent(ApplicationDbContext database) : ViewComponent
{
    public async Task<IViewComponentResult> InvokeAsync(int count)
    {
        var newest = await database.Profiles
            .AsNoTracking()
            .OrderByDescending(profile => profile.Id)
            .Take(count)
            .ToListAsync(HttpContext.RequestAborted);
        return View(newest);
    }
}
