using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;

namespace WebApp.Pipeline;

/// <summary>The error page. A request that fails is run again with the path /error.</summary>
public class ErrorController : Controller
{
    // A failed POST comes here as a POST. So this takes any method, and asks for no antiforgery token.
    [IgnoreAntiforgeryToken]
    [ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
    public IActionResult Index()
    {
        var nothingFailed = FailedPath(HttpContext) is null;
        return nothingFailed ? NotFound() : View(Response.StatusCode);
    }

    /// <summary>The path of the request that failed, or null if none did.</summary>
    public static string? FailedPath(HttpContext context) =>
        context.Features.Get<IExceptionHandlerPathFeature>()?.Path
        ?? context.Features.Get<IStatusCodeReExecuteFeature>()?.OriginalPath;
}
