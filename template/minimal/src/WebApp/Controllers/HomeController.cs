using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Localization;
using WebApp.Localization;
using WebApp.Pipeline;

namespace WebApp.Controllers;

public class HomeController(IStringLocalizer<SharedResource> localizer) : Controller
{
    [OutputCache(PolicyName = VisitorCache.Name)]
    public IActionResult Index() => View();

    // Greet and Throw are here only to be tried from the home page.
    public IActionResult Greet()
    {
        // TempData lasts until a later request reads it. Views/Shared/_Message.cshtml does that.
        TempData["Message"] = localizer["Hello! Reload the page, and this message is gone."].Value;
        return RedirectToAction(nameof(Index), new { culture = Languages.Current });
    }

    public IActionResult Throw() => throw new InvalidOperationException("This exception is thrown on purpose.");
}
