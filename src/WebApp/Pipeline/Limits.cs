using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace WebApp.Pipeline;

/// <summary>How large a request may be, and how long it may take.</summary>
public static class Limits
{
    /// <summary>Room for the longest article when a form sends each of its characters as nine bytes.</summary>
    public const int MaxBodyBytes = 2 * 1024 * 1024;

    public static IServiceCollection AddLimits(this IServiceCollection services)
    {
        services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = MaxBodyBytes);

        // A timeout cancels RequestAborted. It stops only code that passes that token on.
        return services.AddRequestTimeouts(timeouts => timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(30) });
    }
}
