using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Distributed;
using WebApp.Data;

namespace WebApp.ReadingList;

/// <summary>
/// Keeps sessions in a table, so that they outlive a restart. It is a singleton and a context is scoped,
/// so each call makes a scope of its own.
/// </summary>
internal sealed class DatabaseCache(IServiceScopeFactory scopes, TimeProvider time) : IDistributedCache
{
    /// <summary>Anyone can start a session, so the table needs a limit.</summary>
    public const long SizeLimit = 16 * 1024 * 1024;

    // Counted for each row's key, dates and indexes, so that tiny values cannot make endless rows.
    private const long RowOverhead = 200;

    public async Task<byte[]?> GetAsync(string key, CancellationToken token = default)
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        var now = time.GetUtcNow().UtcDateTime;

        var row = db.Set<CacheEntry>().Where(entry => entry.Key == key);
        var found = await row.AsNoTracking().SingleOrDefaultAsync(token);
        if (found is null || found.ExpiresAt <= now)
        {
            return null;
        }

        // Renews only for a gain of a hundredth of the sliding time, so that most reads write nothing.
        var renewed = found.ExpiryIfUsedAt(now);
        var isWorthRenewing = renewed - found.ExpiresAt > found.SlidingExpiration / 100;
        if (isWorthRenewing)
        {
            await row
                .Where(entry => entry.ExpiresAt == found.ExpiresAt)
                .ExecuteUpdateAsync(update => update.SetProperty(entry => entry.ExpiresAt, renewed), token);
        }

        return found.Value;
    }

    public Task RefreshAsync(string key, CancellationToken token = default) => GetAsync(key, token);

    /// <exception cref="CacheFullException">There is no room. Nobody else's entry is dropped to make some.</exception>
    public async Task SetAsync(
        string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token = default)
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        var now = time.GetUtcNow().UtcDateTime;

        // Only a write makes the table grow, so this is the place to clear out what has expired.
        await db.Set<CacheEntry>().Where(entry => entry.ExpiresAt <= now).ExecuteDeleteAsync(token);
        if (!await HasRoomAsync(db, key, value, token))
        {
            throw new CacheFullException();
        }

        var row = new CacheEntry
        {
            Key = key,
            Value = value,
            SlidingExpiration = options.SlidingExpiration,
            AbsoluteExpiration = (now + options.AbsoluteExpirationRelativeToNow)
                ?? options.AbsoluteExpiration?.UtcDateTime,
        };

        // One statement, because two requests may both be the first to store this key.
        // EF Core has no method for it. SQLite and PostgreSQL share the syntax, and each {value} is a parameter.
        await db.Database.ExecuteSqlAsync(
            $"""
            INSERT INTO "CacheEntries" ("Key", "Value", "ExpiresAt", "SlidingExpiration", "AbsoluteExpiration")
            VALUES ({key}, {value}, {row.ExpiryIfUsedAt(now)}, {row.SlidingExpiration}, {row.AbsoluteExpiration})
            ON CONFLICT ("Key") DO UPDATE SET
                "Value" = excluded."Value",
                "ExpiresAt" = excluded."ExpiresAt",
                "SlidingExpiration" = excluded."SlidingExpiration",
                "AbsoluteExpiration" = excluded."AbsoluteExpiration"
            """,
            token);
    }

    public async Task RemoveAsync(string key, CancellationToken token = default)
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        await db.Set<CacheEntry>().Where(entry => entry.Key == key).ExecuteDeleteAsync(token);
    }

    // The interface also asks for a blocking form of each method.
    public byte[]? Get(string key) => GetAsync(key).GetAwaiter().GetResult();

    public void Refresh(string key) => RefreshAsync(key).GetAwaiter().GetResult();

    public void Set(string key, byte[] value, DistributedCacheEntryOptions options) =>
        SetAsync(key, value, options).GetAwaiter().GetResult();

    public void Remove(string key) => RemoveAsync(key).GetAwaiter().GetResult();

    // Writes that run together can pass the limit by one entry each, which costs less than a lock would.
    private static async Task<bool> HasRoomAsync(SiteDb db, string key, byte[] value, CancellationToken token)
    {
        var entries = db.Set<CacheEntry>();
        var newLength = value.Length;
        var doesNotGrow = await entries.AnyAsync(entry => entry.Key == key && entry.Value.Length >= newLength, token);
        if (doesNotGrow)
        {
            return true;
        }

        var usedByOthers = await entries
            .Where(entry => entry.Key != key)
            .SumAsync(entry => entry.Value.Length + RowOverhead, token);
        return usedByOthers + newLength + RowOverhead <= SizeLimit;
    }
}
