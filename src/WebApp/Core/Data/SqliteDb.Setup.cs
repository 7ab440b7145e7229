using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using SQLitePCL;

namespace WebApp.Data;

// What SQLite needs before the first request: a lock, a check of the file, and the migrations.
public sealed partial class SqliteDb
{
    // Checking reads the whole file, so a larger one would slow every start.
    private const long LargestFileToCheck = 32 * 1024 * 1024;

    private SqliteConnection Connection => (SqliteConnection)Database.GetDbConnection();

    /// <summary>Locks a file beside the database. The operating system lets go however the process ends.</summary>
    public override async Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation)
    {
        var file = Connection.DataSource;

        // A read-only disk throws the same exception as a lock that is held, and would be waited for.
        PrivateFiles.RequireWritable(Path.GetDirectoryName(file)!);

        // Ten tries a second, for two minutes.
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                if (!Path.Exists(file))
                {
                    // SQLite would create it for everyone to read. It gives its other files the same permissions.
                    PrivateFiles.Create(file);
                }

                return PrivateFiles.Open(Path.ChangeExtension(file, ".lock"), FileMode.OpenOrCreate);
            }
            catch (IOException) when (attempt < 1200)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation);
            }
        }
    }

    public override async Task UpgradeAsync(CancellationToken cancellation)
    {
        foreach (var suffix in new[] { "", "-wal", "-shm" })
        {
            PrivateFiles.Restrict(Connection.DataSource + suffix);
        }

        if (new FileInfo(Connection.DataSource).Length <= LargestFileToCheck)
        {
            var report = await Database.SqlQueryRaw<string>("PRAGMA quick_check(1)").ToListAsync(cancellation);
            if (report[0] != "ok")
            {
                throw new SqliteException($"The file is corrupt: {report[0]}", raw.SQLITE_CORRUPT);
            }
        }

        // Write-ahead logging lets readers carry on beside a writer.
        var isOnShare = NetworkShare.Holds(Connection.DataSource, this.GetService<ILogger<SqliteDb>>());
        var setMode = isOnShare ? "PRAGMA journal_mode = DELETE" : "PRAGMA journal_mode = WAL";
        await Database.ExecuteSqlRawAsync(setMode, cancellation);

        var pending = await Database.GetPendingMigrationsAsync(cancellation);
        if (pending.Any())
        {
            // EF Core's own lock is a row, which outlives a killed process and hangs every later start.
            // We hold our lock, so any such row is stale.
            await Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS __EFMigrationsLock", cancellation);
            await base.UpgradeAsync(cancellation);

            // Rewrites the file, without any deleted text that an earlier version left in its free space.
            await Database.ExecuteSqlRawAsync("VACUUM", cancellation);
        }
    }

    internal override async Task RequireWritableAsync(CancellationToken cancellation)
    {
        PrivateFiles.RequireWritable(Path.GetDirectoryName(Connection.DataSource)!);

        // SQLite opens a read-only file without complaint.
        await Database.OpenConnectionAsync(cancellation);
        if (raw.sqlite3_db_readonly(Connection.Handle, "main") == 1)
        {
            throw Unusable("It is read-only. Give the site's user the right to write to it.");
        }
    }
}
