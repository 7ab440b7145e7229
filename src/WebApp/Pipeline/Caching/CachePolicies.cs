using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using WebApp.Data;

namespace WebApp.Pipeline.Caching;

/// <summary>What each cache keeps. An endpoint opts in by naming one of <see cref="PageCache"/>'s constants.</summary>
internal static class CachePolicies
{
    /// <summary>Sets the Cache-Control header that the response cache, proxies and browsers follow.</summary>
    public static CacheProfile PublicMinute => new()
    {
        Duration = 60,
        Location = ResponseCacheLocation.Any,
        VaryByHeader = "Accept-Encoding",
    };

    public static void ForVisitors(OutputCachePolicyBuilder policy)
    {
        // With locking, visitors wait for the first one's page, and all get a 500 if that one hangs up.
        // A page is cheap to make twice.
        policy.SetLocking(false);
        policy.AddPolicy<VisitorPagePolicy>();
        policy.Expire(TimeSpan.FromMinutes(10));
        policy.Tag(PageCache.Tag);
    }
}

internal sealed class CachingOptions
{
    /// <summary>Whether the output cache and the response cache are in the pipeline.</summary>
    public bool Enabled { get; set; } = true;
}
