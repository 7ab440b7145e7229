using Microsoft.Extensions.Options;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>
/// A short circuit: it answers without calling <c>next</c>. The status pages above it supply the body.
/// <see cref="IOptionsMonitor{TOptions}"/> follows the settings file, so switching needs no restart.
/// </summary>
public sealed class MaintenanceMiddleware(RequestDelegate next, IOptionsMonitor<MaintenanceOptions> options)
{
    public Task InvokeAsync(HttpContext context)
    {
        // In this order, a mistyped setting, which throws, spares the health checks and the error page.
        if (AlwaysAvailableAttribute.IsOnEndpoint(context) || !options.CurrentValue.Enabled)
        {
            return next(context);
        }

        context.Response.Headers.RetryAfter = "120";
        context.Refuse(
            StatusCodes.Status503ServiceUnavailable,
            "The site is down for maintenance. Please try again in a few minutes.");
        return Task.CompletedTask;
    }
}

public sealed class MaintenanceOptions
{
    public bool Enabled { get; set; }
}
