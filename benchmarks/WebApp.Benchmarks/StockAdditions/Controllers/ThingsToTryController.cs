using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Stock.Data;

namespace Stock.Controllers;

// The minimal app's home page, in English only: the same query, view component and HTML.
public class ThingsToTryController : Controller
{
    [HttpGet("/things-to-try")]
    public IActionResult Index() => View();
}

public class Profile
{
    public int Id { get; set; }
    public string? UserId { get; set; }
    public string VanityName { get; set; } = "";
    public string DisplayName { get; set; } = "";
}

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
