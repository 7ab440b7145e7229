using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>How large, how long and how often.</summary>
public static class Limits
{
    /// <summary>Room for the longest article when a form sends each of its characters as nine bytes.</summary>
    public const int MaxBodyBytes = 2 * 1024 * 1024;

    public static IServiceCollection AddLimits(this IServiceCollection services)
    {
        services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = MaxBodyBytes);

        // A timeout cancels RequestAborted. It stops only code that passes that token on.
        services.AddRequestTimeouts(timeouts => timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(30) });

        services.AddOptions<RateLimits>().BindConfiguration("RateLimits")
            .Validate(limits => limits.AreValid, "RateLimits:SignIn, RateLimits:Registration, RateLimits:Writes and RateLimits:Api must be at least 1.")
            .ValidateOnStart();
        services.AddRateLimiter(_ => { });
        services.AddOptions<RateLimiterOptions>().Configure<IOptions<RateLimits>>((limiter, options) =>
        {
            var limits = options.Value;
            limiter.AddPolicy(nameof(limits.SignIn), http => PerMinute(http, limits.SignIn, limits.Enabled && !http.Request.IsRead()));
            limiter.AddPolicy(nameof(limits.Registration), http => PerMinute(http, limits.Registration, limits.Enabled && !http.Request.IsRead()));
            limiter.AddPolicy(nameof(limits.Writes), http => PerMinute(http, limits.Writes, limits.Enabled && !http.Request.IsRead()));
            limiter.AddPolicy(nameof(limits.Api), http => PerMinute(http, limits.Api, limits.Enabled));
            limiter.OnRejected = Reject;
        });
        return services;
    }

    private static RateLimitPartition<string> PerMinute(HttpContext http, int permits, bool applies) => applies
        ? RateLimitPartition.GetFixedWindowLimiter(
            http.User.Id() ?? Network(http.Connection.RemoteIpAddress),
            _ => new FixedWindowRateLimiterOptions { PermitLimit = permits, Window = TimeSpan.FromMinutes(1) })
        : RateLimitPartition.GetNoLimiter("");

    // One IPv6 customer has a whole /64 of addresses to pick from.
    private static string Network(IPAddress? address) => address switch
    {
        null => "unknown",
        { IsIPv4MappedToIPv6: true } => address.MapToIPv4().ToString(),
        { AddressFamily: AddressFamily.InterNetworkV6 } => Convert.ToHexString(address.GetAddressBytes(), 0, 8),
        _ => address.ToString(),
    };

    private static ValueTask Reject(OnRejectedContext rejected, CancellationToken cancellation)
    {
        rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait);
        var seconds = Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds));
        rejected.HttpContext.Response.Headers.RetryAfter = seconds.ToString(CultureInfo.InvariantCulture);
        rejected.HttpContext.Refuse(StatusCodes.Status429TooManyRequests, "Too many requests. Please try again in {0} seconds.", seconds);
        return ValueTask.CompletedTask;
    }
}
