using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Primitives;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Pipeline.Caching;

/// <summary>
/// Runs after the stock policy, which already leaves out signed-in users, anything but a 200, and responses that set a cookie.
/// </summary>
public sealed class VisitorPagePolicy(PageCache pages, IResponseCompressionProvider compression) : IOutputCachePolicy
{
    private static readonly object EditionKey = new();

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;

        // A waiting message makes the page personal. Searches rarely repeat and would only crowd out pages that do.
        if (!context.AllowCacheLookup || http.Request.HasFlash() || (http.Request.QueryString.HasValue && http.Request.Query.ContainsKey("q")))
        {
            context.EnableOutputCaching = false;
            return ValueTask.CompletedTask;
        }

        // The stored bytes are compressed. Keyed by the encoding chosen, every spelling of Accept-Encoding shares three entries.
        context.CacheVaryByRules.VaryByValues["encoding"] = compression.GetCompressionProvider(http)?.EncodingName ?? "identity";

        // An action names the query keys that it reads. Others, such as a tracking tag, make no new entry.
        context.CacheVaryByRules.QueryKeys = StringValues.Empty;

        http.Items[EditionKey] = pages.Edition;
        return ValueTask.CompletedTask;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => ValueTask.CompletedTask;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // An edit landed while this page was rendering. Stored now, the old text would outlive the eviction.
        if ((string?)context.HttpContext.Items[EditionKey] != pages.Edition)
        {
            context.AllowCacheStorage = false;
        }

        return ValueTask.CompletedTask;
    }
}
