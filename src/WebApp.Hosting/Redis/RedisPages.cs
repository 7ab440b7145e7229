using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>
/// The output cache. A page is stamped with the edition that was current before it was rendered, and counts only while that
/// edition lasts. The stock Redis store deletes tagged entries instead, so a page that one instance is still rendering
/// outlives another's eviction.
/// </summary>
internal sealed class RedisPages(RedisConnection redis, IHttpContextAccessor requests) : IOutputCacheStore
{
    private const string EditionKey = RedisConnection.Prefix + "edition";
    private const string PagePrefix = RedisConnection.Prefix + "page:";

    public static Task EvictAsync(IDatabase database) => database.StringSetAsync(EditionKey, Guid.NewGuid().ToByteArray());

    /// <summary>Evicts every page, whatever the tag. If Redis is away, the monitor does it on its return.</summary>
    public async ValueTask EvictByTagAsync(string tag, CancellationToken cancellationToken) => await redis.TryAsync(EvictAsync);

    public async ValueTask<byte[]?> GetAsync(string key, CancellationToken cancellationToken)
    {
        RedisValue[] found = [];
        if (!redis.IsUp || !await redis.TryAsync(async database => found = await database.StringGetAsync([EditionKey, PagePrefix + key])))
        {
            return null;
        }

        var (edition, page) = ((byte[]?)found[0], (byte[]?)found[1]);
        if (edition is null)
        {
            // Someone emptied Redis.
            await redis.TryAsync(EvictAsync);
            return null;
        }

        requests.HttpContext?.Items.TryAdd(EditionKey, edition);
        return page.AsSpan().StartsWith(edition) ? page![edition.Length..] : null;
    }

    public async ValueTask SetAsync(string key, byte[] value, string[]? tags, TimeSpan validFor, CancellationToken cancellationToken)
    {
        if (redis.IsUp && requests.HttpContext?.Items[EditionKey] is byte[] edition)
        {
            byte[] stamped = [.. edition, .. value];
            await redis.TryAsync(database => database.StringSetAsync(PagePrefix + key, stamped, validFor));
        }
    }
}
