using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>How often a user, or an address, may ask. An endpoint opts in by naming a policy.</summary>
public static class RateLimiting
{
    public static IServiceCollection AddRateLimits(this IServiceCollection services)
    {
        services.AddOptions<RateLimits>().BindConfiguration("RateLimits")
            .Validate(limits => limits.AreValid, "RateLimits:SignIn, RateLimits:Registration, RateLimits:Writes and RateLimits:Api must be at least 1.")
            .ValidateOnStart();
        services.AddRateLimiter(_ => { });
        services.AddOptions<RateLimiterOptions>().Configure<IOptions<RateLimits>>((limiter, options) =>
        {
            var limits = options.Value;
            limiter.AddPolicy(nameof(limits.SignIn), http => PerMinute(http, limits.SignIn, limits.Enabled && !http.Request.IsRead()));
            limiter.AddPolicy(nameof(limits.Writes), http => PerMinute(http, limits.Writes, limits.Enabled && !http.Request.IsRead()));
            limiter.AddPolicy(nameof(limits.Api), http => PerMinute(http, limits.Api, limits.Enabled));

            // Registering signs the new user in, so counted by user it would start afresh each time.
            limiter.AddPolicy(nameof(limits.Registration), http => PerMinute(http, limits.Registration, limits.Enabled && !http.Request.IsRead(), byUser: false));
            limiter.OnRejected = Reject;
        });
        return services;
    }

    private static RateLimitPartition<string> PerMinute(HttpContext http, int permits, bool applies, bool byUser = true) => applies
        ? RateLimitPartition.GetFixedWindowLimiter(
            (byUser ? http.User.Id() : null) ?? Network(http.Connection.RemoteIpAddress),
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
