using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;

namespace WebApp.IntegrationTests.Ordinary;

/// <summary>Actions that each make one of the framework's documented calls.</summary>
public sealed class KettlesController : Controller
{
    public static Dictionary<string, string> Headers { get; } = new()
    {
        ["X-Frame-Options"] = "SAMEORIGIN",
        ["Referrer-Policy"] = "no-referrer",
        ["Cross-Origin-Opener-Policy"] = "same-origin-allow-popups",
        ["Content-Security-Policy"] = "frame-ancestors 'self'",
        ["Cache-Control"] = "private, max-age=5",
        ["ETag"] = "\"version-7\"",
    };

    [HttpGet("api/kettles/plain")]
    public IActionResult Plain() => Ok();

    [HttpGet("api/kettles/named")]
    [HttpGet("kettles/named")]
    [EnableCors("Public")]
    public IActionResult Named() => Ok();

    [HttpGet("api/kettles/default")]
    [EnableCors]
    public IActionResult Default() => Ok();

    [HttpGet("api/kettles/closed")]
    [DisableCors]
    public IActionResult Closed() => Ok();

    [HttpGet("kettles/link-to-api")]
    public IActionResult LinkToApi() => Content(Url.Action(nameof(Plain), new { size = 2 })!);

    [HttpGet("api/kettles/link-to-page")]
    public IActionResult LinkToPage() => Content(Url.Action("Details", "Teapots", new { id = 7 })!);

    [HttpGet("kettles/challenge")]
    public IActionResult AskToLogIn() => Challenge(new AuthenticationProperties { RedirectUri = "/es/teapots" });

    [HttpPost("api/kettles/limited")]
    public IActionResult Limited() => Ok();

    [HttpPost("api/kettles/unlimited")]
    [DisableRequestSizeLimit]
    public IActionResult Unlimited() => Ok();

    [HttpGet("kettles/own-headers")]
    public IActionResult OwnHeaders()
    {
        foreach (var (name, value) in Headers)
        {
            Response.Headers[name] = value;
        }

        return Content("A kettle");
    }

    [HttpGet("kettles/no-store")]
    [ResponseCache(NoStore = true)]
    public IActionResult NoStore(bool insist)
    {
        if (insist)
        {
            HttpContext.Features.GetRequiredFeature<IHttpsCompressionFeature>().Mode = HttpsCompressionMode.Compress;
        }

        return Content("A kettle");
    }
}
