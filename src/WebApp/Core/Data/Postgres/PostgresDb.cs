using System.Data.Common;
using System.Net.Sockets;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace WebApp.Data;

/// <summary>The site's tables on a PostgreSQL server.</summary>
public sealed partial class PostgresDb(DbContextOptions<PostgresDb> options) : SiteDb(options)
{
    /// <summary>Which use of this pooled context last had its connection tried.</summary>
    internal int? TriedLease { get; set; }

    public static void Configure(DbContextOptionsBuilder options, string connectionString)
    {
        try
        {
            // Parsed here, so that a mistake is reported with the name of its setting.
            var parsed = new NpgsqlConnectionStringBuilder(connectionString);
            var given = new DbConnectionStringBuilder { ConnectionString = parsed.ConnectionString };

            // The stock pool of 100 is all that a stock server allows. Four instances of 20 fit, with room to spare.
            if (!given.ContainsKey("Maximum Pool Size"))
            {
                parsed.MaxPoolSize = Math.Max(20, parsed.MinPoolSize);
            }

            // The site leaves nothing in a session, and behind PgBouncer a reset would reach someone else's.
            if (!given.ContainsKey("No Reset On Close"))
            {
                parsed.NoResetOnClose = true;
            }

            options.UseNpgsql(parsed.ConnectionString);
            options.AddInterceptors(new ReplaceDeadConnections());
            options.ConfigureWarnings(DatabaseLogging.LeaveFailuresToTheCaller);
        }
        catch (ArgumentException cause)
        {
            throw new SetupException(
                "ConnectionStrings:Database is not a PostgreSQL connection string "
                + $"such as Host=localhost;Database=site. {cause.Message}",
                cause);
        }
    }

    /// <summary>
    /// Takes an advisory lock in a transaction, on a connection of its own. The server lets go when that ends,
    /// however the process does. A session's lock would stay behind on a connection that PgBouncer keeps open.
    /// </summary>
    public override async Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation)
    {
        var unpooled = new NpgsqlConnectionStringBuilder(Database.GetConnectionString()) { Pooling = false };
        var connection = new NpgsqlConnection(unpooled.ConnectionString);
        try
        {
            await connection.OpenAsync(cancellation);

            // Four tries a second, for ten minutes.
            for (var attempt = 1; attempt <= 2400; attempt++)
            {
                if (await TryLockAsync(connection, cancellation))
                {
                    return connection;
                }

                await Task.Delay(TimeSpan.FromMilliseconds(250), cancellation);
            }

            throw new NpgsqlException("Another instance has been setting it up for ten minutes.");
        }
        catch (Exception cause) when (cause is NpgsqlException or ArgumentException or SocketException)
        {
            await connection.DisposeAsync();
            throw new SetupException(
                "ConnectionStrings:Database: the database cannot be opened. "
                + $"Check this setting, and that the server is running. {cause.Message}",
                cause);
        }
    }

    /// <summary>A standby is read-only, and a managed server becomes so when its disk is full.</summary>
    internal override async Task RequireWritableAsync(CancellationToken cancellation)
    {
        var isReadOnly = await Database
            .SqlQuery<bool>($"SELECT current_setting('transaction_read_only')::boolean AS \"Value\"")
            .SingleAsync(cancellation);
        if (isReadOnly)
        {
            throw Unusable("It is read-only. Check that it is the primary server, and has free space.");
        }
    }

    // Between tries there is no transaction, so that those who wait do not use up PgBouncer's connections.
    private static async Task<bool> TryLockAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        const string Sql = """
            SET LOCAL idle_in_transaction_session_timeout = 0;
            SELECT pg_try_advisory_xact_lock(hashtext('site setup turn'))
            """;

        var transaction = await connection.BeginTransactionAsync(cancellation);
        await using var take = new NpgsqlCommand(Sql, connection, transaction);
        if (await take.ExecuteScalarAsync(cancellation) is true)
        {
            return true;
        }

        await transaction.DisposeAsync();
        return false;
    }
}
