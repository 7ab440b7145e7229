using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using WebApp.Data;
using WebApp.Paging;

namespace WebApp.Media;

/// <summary>Adds, reads and deletes pictures. The same bytes always get the same address.</summary>
public sealed class PictureStore(SiteDb db, PictureReader reader, IOptions<PictureOptions> options, TimeProvider time)
{
    /// <summary>Adds an author's upload, if it fits in their quota.</summary>
    public Task<PictureResult> AddAsync(Stream content, string ownerId, CancellationToken cancellation) =>
        ReadThenAsync(content, (name, bytes) => InsertWithinQuotaAsync(name, bytes, ownerId), cancellation);

    /// <summary>
    /// Adds a picture for an operator, whatever the quota. The owner's row must be saved already.
    /// It joins the context's transaction if there is one, and saves nothing else that the context tracks.
    /// </summary>
    public Task<PictureResult> ImportAsync(Stream content, string ownerId, CancellationToken cancellation) =>
        ReadThenAsync(content, (name, bytes) => InsertAsync(name, bytes, ownerId), cancellation);

    /// <summary>What adding this picture would answer, the quota aside. It stores nothing.</summary>
    public Task<PictureResult> CheckAsync(Stream content, CancellationToken cancellation) =>
        ReadThenAsync(
            content, (name, _) => Task.FromResult<PictureResult>(new PictureResult.Added(name)), cancellation);

    /// <summary>A picture's bytes, also if its owner is suspended. Null if there is none of that name.</summary>
    public Task<byte[]?> ReadAsync(string name, CancellationToken cancellation) =>
        db.Pictures
            .Where(picture => picture.Name == name)
            .Select(picture => picture.Bytes)
            .FirstOrDefaultAsync(cancellation);

    /// <returns>False if this owner has no such picture.</returns>
    public async Task<bool> DeleteAsync(string name, string ownerId) =>
        PictureAddress.IsName(name)
        && await OwnedBy(ownerId).Where(picture => picture.Name == name).ExecuteDeleteAsync() > 0;

    internal IQueryable<Picture> OwnedBy(string ownerId) => db.Pictures.Where(picture => picture.OwnerId == ownerId);

    internal Task<ListPage<PictureResource>> ListAsync(string ownerId, int page, CancellationToken cancellation) =>
        OwnedBy(ownerId)
            .OrderByDescending(picture => picture.AddedAt)
            .ThenBy(picture => picture.Name)
            .Select(picture => PictureResource.From(picture.Name))
            .ReadPageAsync(page, cancellation);

    internal async Task<(int Count, long Bytes)> UsageAsync(string ownerId, CancellationToken cancellation)
    {
        var count = await OwnedBy(ownerId).CountAsync(cancellation);
        var bytes = await OwnedBy(ownerId).SumAsync(picture => (long)picture.Size, cancellation);
        return (count, bytes);
    }

    private async Task<PictureResult> ReadThenAsync(
        Stream content, Func<string, byte[], Task<PictureResult>> save, CancellationToken cancellation)
    {
        try
        {
            return await reader.ReadAsync(content, save, cancellation);
        }
        catch (RefusedPictureException refused)
        {
            return refused.Refusal;
        }
    }

    private async Task<PictureResult> InsertWithinQuotaAsync(string name, byte[] bytes, string ownerId)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();

        // An update that changes nothing still locks the owner's row until the commit. So their uploads
        // are counted one after another, on any number of instances, and two cannot both take the last room.
        await db.Users
            .Where(user => user.Id == ownerId)
            .ExecuteUpdateAsync(setters => setters.SetProperty(user => user.IsSuspended, user => user.IsSuspended));

        if (await OwnedBy(ownerId).AnyAsync(picture => picture.Name == name))
        {
            return new PictureResult.Added(name);
        }

        var quota = options.Value;
        var used = await UsageAsync(ownerId, CancellationToken.None);
        var freeBytes = ((long)quota.QuotaMegabytes * PictureLimits.Megabyte) - used.Bytes;
        if (used.Count >= quota.QuotaCount || bytes.Length > freeBytes)
        {
            return UploadRefusals.OverQuota(quota);
        }

        var result = await InsertAsync(name, bytes, ownerId);
        await transaction.CommitAsync();
        return result;
    }

    // In SQL, which both databases read alike, because EF Core cannot say "unless it is there already".
    private async Task<PictureResult> InsertAsync(string name, byte[] bytes, string ownerId)
    {
        await db.Database.ExecuteSqlAsync($"""
            INSERT INTO "Pictures" ("Name", "OwnerId", "AddedAt", "Size", "Bytes")
            VALUES ({name}, {ownerId}, {time.GetUtcNow().UtcDateTime}, {bytes.Length}, {bytes})
            ON CONFLICT DO NOTHING
            """);
        return new PictureResult.Added(name);
    }
}
