using Microsoft.AspNetCore.Mvc;
using WebApp.Localization;

namespace WebApp.Errors;

public sealed record ErrorPage(int Status, string RequestId, string? Cause);

/// <summary>
/// The failed request is run again as it was, so this takes any method and asks for no token. It binds no parameter,
/// which would read the form again, and it never touches the database.
/// </summary>
[IgnoreAntiforgeryToken]
[ApiExplorerSettings(IgnoreApi = true)]
public sealed class ErrorController : Controller
{
    [Route("/error")]
    public IActionResult Show()
    {
        // Someone typed this address: nothing failed.
        var status = Response.StatusCode >= 400 ? Response.StatusCode : StatusCodes.Status404NotFound;
        Response.StatusCode = status;

        return Request.OriginalPath().StartsWithSegments("/api")
            ? Problem(HttpContext.GetErrorCause(), statusCode: status)
            : View(new ErrorPage(status, HttpContext.TraceIdentifier, HttpContext.GetErrorCause()));
    }
}
