using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.StackExchangeRedis;

namespace WebApp.Hosting.Redis;

/// <summary>
/// The stock Redis cache behind the circuit breaker. In an outage a session reads as empty, and saving one fails.
/// No token is passed on, so that a visitor who hangs up is not taken for an outage.
/// </summary>
internal sealed class RedisSessions(RedisConnection redis, IHttpContextAccessor requests) : IDistributedCache, IDisposable
{
    private static readonly object Unread = new();

    private readonly RedisCache _cache = new(new RedisCacheOptions
    {
        InstanceName = RedisConnection.Prefix + "session:",
        ConnectionMultiplexerFactory = () => Task.FromResult(redis.Multiplexer),
    });

    public async Task<byte[]?> GetAsync(string key, CancellationToken token = default)
    {
        byte[]? value = null;
        if (redis.IsUp && await redis.TryAsync(async _ => value = await _cache.GetAsync(key, CancellationToken.None)))
        {
            return value;
        }

        // Should Redis return during this request, the empty session must not be saved over the real one.
        requests.HttpContext?.Items.TryAdd(Unread, null);
        return null;
    }

    public Task SetAsync(string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token = default) =>
        WriteAsync(() => _cache.SetAsync(key, value, options, CancellationToken.None));

    public Task RemoveAsync(string key, CancellationToken token = default) => WriteAsync(() => _cache.RemoveAsync(key, CancellationToken.None));

    public Task RefreshAsync(string key, CancellationToken token = default) =>
        redis.IsUp ? redis.TryAsync(_ => _cache.RefreshAsync(key, CancellationToken.None)) : Task.CompletedTask;

    public byte[]? Get(string key) => GetAsync(key).GetAwaiter().GetResult();

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options) => SetAsync(key, value, options).GetAwaiter().GetResult();

    public void Remove(string key) => RemoveAsync(key).GetAwaiter().GetResult();

    public void Refresh(string key) => RefreshAsync(key).GetAwaiter().GetResult();

    public void Dispose() => _cache.Dispose();

    private async Task WriteAsync(Func<Task> write)
    {
        if (!redis.IsUp || requests.HttpContext?.Items.ContainsKey(Unread) == true || !await redis.TryAsync(_ => write()))
        {
            throw new InvalidOperationException("The session was not saved, because Redis is unavailable.");
        }
    }
}
