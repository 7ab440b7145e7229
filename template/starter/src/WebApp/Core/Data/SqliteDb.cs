using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

/// <summary>The site's tables in a SQLite file.</summary>
public sealed partial class SqliteDb(DbContextOptions<SqliteDb> options) : SiteDb(options)
{
    /// <summary>SQLite only marks a deleted row as free space. This rewrites the file, and empties its log.</summary>
    internal override Task EraseDeletedAsync() =>
        Database.ExecuteSqlRawAsync("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
}
