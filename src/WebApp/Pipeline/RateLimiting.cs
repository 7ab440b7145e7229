using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>How often a user, or an address, may ask. An endpoint opts in with <c>[EnableRateLimiting]</c>.</summary>
public static partial class RateLimiting
{
    private static readonly RateLimitPartition<string> Unlimited = RateLimitPartition.GetNoLimiter("");

    internal static void Configure(RateLimiterOptions limiter)
    {
        limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        limiter.OnRejected = Reject;

        // By address, or each account that someone holds would add an allowance for guesses and mail.
        limiter.AddPolicy(nameof(RateLimits.SignIn), context =>
            IsCountedWrite(context) ? PerMinute(Address(context), Settings(context).SignIn) : Unlimited);

        limiter.AddPolicy(nameof(RateLimits.Writes), context =>
            IsCountedWrite(context) ? PerMinute(UserOrAddress(context), Settings(context).Writes) : Unlimited);

        // Registering signs the new user in, so counted by user it would start afresh each time.
        limiter.AddPolicy(nameof(RateLimits.Registration), context =>
            IsCountedWrite(context) ? PerMinute(Address(context), Settings(context).Registration) : Unlimited);

        // Under /api, reads count too.
        limiter.AddPolicy(nameof(RateLimits.Api), context =>
            Settings(context).Enabled ? PerMinute(UserOrAddress(context), Settings(context).Api) : Unlimited);
    }

    private static RateLimits Settings(HttpContext context) =>
        context.RequestServices.GetRequiredService<IOptions<RateLimits>>().Value;

    // Opening a form is free. Sending it counts.
    private static bool IsCountedWrite(HttpContext context) => !context.Request.IsRead() && Settings(context).Enabled;

    /// <summary>A partition is one allowance. Requests with the same key share it.</summary>
    private static RateLimitPartition<string> PerMinute(string key, int permits)
    {
        return RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = permits,
            Window = TimeSpan.FromMinutes(1),
        });
    }

    private static string UserOrAddress(HttpContext context) => context.User.Id() ?? Address(context);

    private static string Address(HttpContext context)
    {
        IPAddress? address = context.Connection.RemoteIpAddress;
        if (address is null)
        {
            return "unknown";
        }

        if (address.IsIPv4MappedToIPv6)
        {
            return address.MapToIPv4().ToString();
        }

        // One IPv6 customer has a whole /64 of addresses to pick from, so only the first eight bytes count.
        if (address.AddressFamily == AddressFamily.InterNetworkV6)
        {
            return Convert.ToHexString(address.GetAddressBytes(), 0, 8);
        }

        return address.ToString();
    }

    private static ValueTask Reject(OnRejectedContext rejected, CancellationToken cancellation)
    {
        rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait);
        var seconds = Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds));

        var context = rejected.HttpContext;
        context.Response.Headers.RetryAfter = seconds.ToString(CultureInfo.InvariantCulture);
        context.Refuse(context.Response.StatusCode, "Too many requests. Please try again in {0} seconds.", seconds);
        return ValueTask.CompletedTask;
    }
}
