using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using SQLitePCL;

namespace WebApp.Data;

/// <summary>The site's tables in a SQLite file.</summary>
public sealed partial class SqliteDb(DbContextOptions<SqliteDb> options) : SiteDb(LastingConnection.AddTo(options))
{
    internal override async Task EraseDeletedAsync()
    {
        await Database.OpenConnectionAsync();

        // The log holds earlier copies of each page. It can be emptied only while nobody is reading it.
        var queue = this.GetService<SqliteWriteQueue>();
        for (var attempt = 1; attempt <= 500; attempt++)
        {
            if (await queue.InTurnAsync(Connection, TryEmptyLog, CancellationToken.None))
            {
                return;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(10));
        }
    }

    private bool TryEmptyLog() =>
        raw.sqlite3_wal_checkpoint_v2(Connection.Handle, "main", raw.SQLITE_CHECKPOINT_TRUNCATE, out _, out _)
            == raw.SQLITE_OK;
}
