using Microsoft.AspNetCore.Mvc;

namespace WebApp.Errors;

/// <summary>Lets whoever refuses a request tell the error page why. The text is shown to the visitor.</summary>
public static class ErrorCause
{
    private static readonly object Key = new();

    public static void SetErrorCause(this HttpContext context, string cause) => context.Items[Key] = cause;

    public static string? GetErrorCause(this HttpContext context) => context.Items[Key] as string;

    /// <summary>A 400 for a page that has no form to show its validation errors in.</summary>
    public static BadRequestResult InvalidRequest(this ControllerBase controller)
    {
        var errors = controller.ModelState.Values.SelectMany(entry => entry.Errors).Select(error => error.ErrorMessage);
        controller.HttpContext.SetErrorCause(string.Join(' ', errors));
        return controller.BadRequest();
    }
}
