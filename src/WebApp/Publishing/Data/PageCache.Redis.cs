using Microsoft.AspNetCore.OutputCaching;

namespace WebApp.Data;

// What the views that cache a part of a page must know about Redis.
public sealed partial class PageCache
{
    public PageCache(IOutputCacheStore store, IConfiguration configuration)
        : this(store)
    {
        IsShared = !string.IsNullOrEmpty(configuration.GetConnectionString("Redis"));
    }

    /// <summary>Whether instances share the store. Another's eviction leaves <see cref="Edition"/> as it is.</summary>
    public bool IsShared { get; }
}
