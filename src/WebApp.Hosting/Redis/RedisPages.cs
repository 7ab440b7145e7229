using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Options;
using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>
/// Keeps the output cache in one Redis hash. It is one key because a cluster refuses a command whose keys
/// are in different slots. A random field in it, the edition, lasts until the next eviction, and a page is
/// stored only if the edition is still the one that was read before the page was rendered.
/// </summary>
/// <remarks>
/// With the stock Redis store, a page that one instance is still rendering outlives another instance's
/// eviction, and nothing limits the size of the cache.
/// </remarks>
internal sealed class RedisPages(
    RedisConnection redis,
    IHttpContextAccessor httpContextAccessor,
    IOptions<OutputCacheOptions> options,
    TimeProvider time)
    : IOutputCacheStore
{
    private const string HashKey = RedisConnection.Prefix + "pages";
    private const string EditionField = "edition";
    private const string PagePrefix = "page:";

    // Redis runs a script as one step, so no eviction can come between the check and the write.
    // A cache that is full starts again empty, and the pages that are in demand soon return.
    private const string StoreScript = """
        local hash = KEYS[1]
        local edition, field, page, limit, seconds = unpack(ARGV)
        local size = #field + #page
        if redis.call('HGET', hash, 'edition') ~= edition or size > tonumber(limit) then
            return
        end
        if redis.call('HINCRBY', hash, 'bytes', size) > tonumber(limit) then
            redis.call('UNLINK', hash)
            redis.call('HSET', hash, 'edition', edition, 'bytes', size)
        end
        redis.call('HSET', hash, field, page)
        if redis.call('TTL', hash) < tonumber(seconds) then
            redis.call('EXPIRE', hash, seconds)
        end
        """;

    private static readonly object EditionKey = new();

    private volatile RecentPages _recent = new(time);

    /// <summary>Evicts every page, and ends the edition.</summary>
    public static Task EvictAsync(IDatabase database) => database.KeyDeleteAsync(HashKey);

    /// <summary>Evicts every page, whatever the tag. If Redis is away, the monitor does so later.</summary>
    public async ValueTask EvictByTagAsync(string tag, CancellationToken cancellationToken)
    {
        await redis.TryAsync(EvictAsync);
        await RecentPages.WaitUntilAllExpireAsync(time);
    }

    public async ValueTask<byte[]?> GetAsync(string key, CancellationToken cancellationToken)
    {
        // Taken before Redis is asked, so that a slow answer cannot make a copy live longer.
        var recent = _recent;
        if (recent.HasExpired)
        {
            recent = new RecentPages(time);
            _recent = recent;
        }

        if (recent.ByKey.TryGetValue(key, out var page))
        {
            return page;
        }

        page = await ReadAsync(key);
        if (page is not null)
        {
            recent.ByKey[key] = page;
        }

        return page;
    }

    public async ValueTask SetAsync(
        string key, byte[] value, string[]? tags, TimeSpan validFor, CancellationToken cancellationToken)
    {
        if (httpContextAccessor.HttpContext?.Items[EditionKey] is not string edition)
        {
            return;
        }

        var expires = time.GetUtcNow() + validFor;
        byte[] stampedPage = [.. BitConverter.GetBytes(expires.UtcTicks), .. value];
        var seconds = (long)Math.Ceiling(validFor.TotalSeconds);
        RedisValue[] arguments = [edition, PagePrefix + key, stampedPage, options.Value.SizeLimit, seconds];
        await redis.TryIfUpAsync(database => database.ScriptEvaluateAsync(StoreScript, [HashKey], arguments));
    }

    private async Task<byte[]?> ReadAsync(string key)
    {
        string? edition = null;
        byte[]? stampedPage = null;
        var wasRead = await redis.TryIfUpAsync(async database =>
        {
            var values = await database.HashGetAsync(HashKey, [EditionField, PagePrefix + key]);
            edition = values[0].IsNull ? await StartEditionAsync(database) : values[0];
            stampedPage = values[1];
        });

        if (!wasRead)
        {
            return null;
        }

        // Kept for SetAsync, which runs later in this request if the page has to be rendered.
        httpContextAccessor.HttpContext?.Items.TryAdd(EditionKey, edition);

        // A field cannot expire by itself before Redis 7.4, so each page starts with the time when it does.
        if (stampedPage is null || BitConverter.ToInt64(stampedPage) <= time.GetUtcNow().UtcTicks)
        {
            return null;
        }

        return stampedPage[sizeof(long)..];
    }

    // Of requests that start one together, the first wins and the others take its edition.
    private static async Task<RedisValue> StartEditionAsync(IDatabase database)
    {
        await database.HashSetAsync(HashKey, EditionField, Guid.NewGuid().ToString(), When.NotExists);
        return await database.HashGetAsync(HashKey, EditionField);
    }
}
