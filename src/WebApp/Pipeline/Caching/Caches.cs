using Microsoft.AspNetCore.Mvc;
using WebApp.Data;

namespace WebApp.Pipeline.Caching;

public static class Caches
{
    public static IServiceCollection AddCaches(this IServiceCollection services)
    {
        services.AddResponseCaching(cache => cache.SizeLimit = 16 * 1024 * 1024);
        services.Configure<MvcOptions>(mvc => mvc.CacheProfiles[PageCache.PublicMinute] = new CacheProfile
        {
            Duration = 60,
            Location = ResponseCacheLocation.Any,
            VaryByHeader = "Accept-Encoding",
        });

        services.AddSingleton<PageCache>();
        services.AddOutputCache(cache =>
        {
            cache.SizeLimit = 32 * 1024 * 1024;
            cache.UseCaseSensitivePaths = true;

            // With locking, visitors wait for the first one's page, and all get a 500 if that one hangs up. A page is cheap to make twice.
            cache.AddPolicy(PageCache.Visitors, policy => policy
                .SetLocking(false)
                .AddPolicy<VisitorPagePolicy>()
                .Expire(TimeSpan.FromMinutes(10))
                .Tag(PageCache.Tag));
        });
        return services;
    }

    public static bool CachingIsEnabled(this WebApplication app) => app.Configuration.GetValue("Caching:Enabled", true);
}
