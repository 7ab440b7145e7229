using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;
using WebApp.Data;
using WebApp.Localization;

namespace WebApp.Errors;

/// <param name="UnsavedText">The long text that the failed request carried, for its writer to copy.</param>
public sealed record ErrorPage(int Status, string RequestId, string? Cause, string? UnsavedText)
{
    /// <summary>The names and values of the short fields that came with that text.</summary>
    public IReadOnlyDictionary<string, string> UnsavedFields { get; init; } = new Dictionary<string, string>();
}

/// <summary>
/// The page for every failure. The failed request is run again as it was, so this takes any method and asks for
/// no token. It binds no parameter, which would fail on a broken form, and it works without the database.
/// </summary>
[AlwaysAvailable]
[DisableRateLimiting]
[IgnoreAntiforgeryToken]
[method: ActivatorUtilitiesConstructor]
public sealed partial class ErrorController(
    IStringLocalizer<Text> text, IOptions<ErrorPageOptions> options, IMovedPages? moved = null) : Controller
{
    [Route("/error")]
    public async Task<IActionResult> Show()
    {
        var isNotFound = Response.StatusCode == StatusCodes.Status404NotFound;
        if (isNotFound && moved is not null && await moved.TryRedirectAsync(HttpContext))
        {
            return new EmptyResult();
        }

        // Nothing failed: someone typed this address.
        if (Response.StatusCode < 400)
        {
            Response.StatusCode = StatusCodes.Status404NotFound;
        }

        if (DatabaseFaults.IsBusy(HttpContext.Features.Get<IExceptionHandlerFeature>()?.Error))
        {
            Response.Headers.RetryAfter = "10";
            HttpContext.Refuse(StatusCodes.Status503ServiceUnavailable, "The database is busy. Please try again.");
        }

        var status = Response.StatusCode;
        var cause = FindCause(status);
        if (Request.IsApi())
        {
            return Problem(cause, statusCode: status);
        }

        foreach (var tryAnswer in options.Value.OtherFormats)
        {
            if (tryAnswer(HttpContext, cause))
            {
                return new EmptyResult();
            }
        }

        if (status == StatusCodes.Status401Unauthorized)
        {
            ViewData["returnUrl"] = FindPageOfForm();
        }

        var sent = await ReadOwnFormAsync(status);
        var form = options.Value.FindForm(sent);
        var unsavedText = form?.ReadLongText(sent);
        var fields = form?.ReadShortFields(sent) ?? [];
        return View(new ErrorPage(status, HttpContext.TraceIdentifier, cause, unsavedText) { UnsavedFields = fields });
    }

    /// <summary>Where logging in returns to. The address that a form posts to may have no page.</summary>
    private string? FindPageOfForm()
    {
        if (!Request.IsOwnForm())
        {
            return null;
        }

        var referer = Request.GetTypedHeaders().Referer;
        if (referer is { IsAbsoluteUri: true })
        {
            return referer.PathAndQuery;
        }

        return Request.PathBase.Add(Request.OriginalPath()).ToUriComponent();
    }

    private string? FindCause(int status)
    {
        var refusal = HttpContext.Features.Get<Refusal>();
        if (refusal is not null)
        {
            return text[refusal.Message, refusal.Arguments];
        }

        if (status == StatusCodes.Status415UnsupportedMediaType)
        {
            return text["This address does not accept the content type “{0}”.", Request.ContentType ?? ""];
        }

        if (status == StatusCodes.Status504GatewayTimeout)
        {
            return text["The request took too long, and was stopped."];
        }

        return null;
    }

    private async Task<IFormCollection> ReadOwnFormAsync(int status)
    {
        // After a bad token the framework guards the form against use. Handing it back is no use of it.
        HttpContext.Features.Set<IAntiforgeryValidationFeature>(null);

        var wasTooLarge = status == StatusCodes.Status413PayloadTooLarge;
        try
        {
            if (wasTooLarge || !Request.IsOwnForm())
            {
                return FormCollection.Empty;
            }

            return await Request.ReadFormAsync(HttpContext.RequestAborted);
        }
        catch (Exception failure) when (IsUnreadableForm(failure))
        {
            return FormCollection.Empty;
        }
    }

    private static bool IsUnreadableForm(Exception failure) =>
        failure is IOException or InvalidDataException or NotSupportedException or OperationCanceledException;
}
