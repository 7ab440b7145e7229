using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Primitives;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Pipeline.Caching;

/// <summary>
/// Decides which pages the output cache keeps for visitors. It runs after the stock policy, which already leaves
/// out signed-in users, anything but a 200, and responses that set a cookie.
/// </summary>
public sealed class VisitorPagePolicy(PageCache pages, IResponseCompressionProvider compression)
    : IOutputCachePolicy
{
    private static readonly object EditionKey = new();

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;

        // A waiting message makes the page personal. Searches rarely repeat and would only crowd out pages that do.
        if (!context.AllowCacheLookup || http.Request.HasFlash() || IsSearch(http.Request))
        {
            context.EnableOutputCaching = false;
            return ValueTask.CompletedTask;
        }

        // The stored bytes are compressed, so the encoding is part of the key.
        // It is the one chosen, not the Accept-Encoding header, which browsers spell in many ways.
        var encoding = compression.GetCompressionProvider(http)?.EncodingName ?? "identity";
        context.CacheVaryByRules.VaryByValues["encoding"] = encoding;

        // Links start with the path base. The stock key joins it to the path, so /a + /b/c would match /a/b + /c.
        context.CacheVaryByRules.VaryByValues["base"] = http.Request.PathBase.Value ?? "";

        // Middleware above may have said that the page depends on a request header, such as a tenant's name.
        // The stock output cache does not read the Vary header.
        foreach (var header in http.Response.Headers.GetCommaSeparatedValues("Vary"))
        {
            // Escaped, because the cache refuses a key that holds one of its own separators.
            var value = http.Request.Headers[header].ToString();
            context.CacheVaryByRules.VaryByValues[$"header:{header}"] = Uri.EscapeDataString(value);
        }

        // An action names the query keys that it reads. Others, such as a tracking tag, make no new entry.
        context.CacheVaryByRules.QueryKeys = StringValues.Empty;

        http.Items[EditionKey] = pages.Edition;
        return ValueTask.CompletedTask;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) =>
        ValueTask.CompletedTask;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // An edit landed while this page was rendering. Stored now, the old text would outlive the eviction.
        var editionAtStart = (string?)context.HttpContext.Items[EditionKey];
        if (editionAtStart != pages.Edition)
        {
            context.AllowCacheStorage = false;
        }

        return ValueTask.CompletedTask;
    }

    private static bool IsSearch(HttpRequest request) => request.QueryString.HasValue && request.Query.ContainsKey("q");
}
