using Microsoft.Extensions.Options;
using WebApp.Errors;

namespace WebApp.Pipeline;

public sealed class MaintenanceOptions
{
    public bool Enabled { get; set; }
}

/// <summary>
/// A short circuit: it answers without calling <c>next</c>. <see cref="IOptionsMonitor{TOptions}"/> follows the settings file,
/// so switching needs no restart. The status pages above supply the body.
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
        context.Refuse(StatusCodes.Status503ServiceUnavailable, "The site is down for maintenance. Please try again in a few minutes.");
        return Task.CompletedTask;
    }
}
