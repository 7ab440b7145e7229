using Microsoft.AspNetCore.Mvc;
using WebApp.Data;

namespace WebApp.Pipeline.Caching;

[Obsolete(Released.SeeProgram)]
public static class Caches
{
    public static IServiceCollection AddCaches(this IServiceCollection services)
    {
        services.AddSingleton<PageCache>();
        services.AddOptionsWithValidateOnStart<CachingOptions>().BindConfiguration("Caching");
        services.AddOutputCache(cache =>
        {
            cache.SizeLimit = 32 * Limits.Megabyte;
            cache.UseCaseSensitivePaths = true;
            cache.AddPolicy(PageCache.Visitors, CachePolicies.ForVisitors);
        });
        services.AddResponseCaching(cache =>
        {
            cache.SizeLimit = 16 * Limits.Megabyte;
            cache.UseCaseSensitivePaths = true;
        });
        return services.Configure<MvcOptions>(mvc =>
        {
            mvc.CacheProfiles[PageCache.PublicMinute] = CachePolicies.PublicMinute;
            mvc.Filters.Add(new ETagFilter());
        });
    }

    public static bool CachingIsEnabled(this WebApplication app) =>
        app.Configuration.GetValue("Caching:Enabled", defaultValue: true);
}
