using System.Data.Common;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace WebApp.Data;

/// <summary>Tells what an operator can put right in a database from a mistake in the code's SQL.</summary>
internal static class DatabaseFaults
{
    /// <summary>Whether a write gave up waiting for SQLite's lock.</summary>
    public static bool IsBusy(Exception? failure) =>
        failure?.GetBaseException() is SqliteException { SqliteErrorCode: raw.SQLITE_BUSY };

    /// <summary>Does the work, and turns a fault that an operator can put right into a plain message.</summary>
    public static async Task ExplainFaultsAsync(this SiteDb db, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception failure) when (failure is not SetupException && Explain(failure) is string reason)
        {
            throw db.Unusable(reason, failure);
        }
    }

    /// <summary>What is wrong and what to do about it, or null if it is no such fault.</summary>
    public static string? Explain(Exception? failure)
    {
        if (failure is not DbException fault)
        {
            return failure is null ? null : Explain(failure.InnerException);
        }

        var advice = fault is SqliteException sqlite ? AdviceFor(sqlite) : AdviceForServer(fault);
        return advice is null ? null : $"{fault.Message}\n{advice}";
    }

    private static string? AdviceFor(SqliteException fault) => fault.SqliteErrorCode switch
    {
        raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => "Restore it from a backup, or move it away to start empty.",
        raw.SQLITE_BUSY => "Stop the program that is writing to it, or try again later.",
        raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM =>
            "Check the permissions of the file and its folder, and the free space on its disk.",
        _ => null,
    };

    // The first two characters of a standard SQL state are its class. A lost connection has no state.
    private static string? AdviceForServer(DbException fault) => fault.SqlState?[..2] switch
    {
        null or "08" or "28" or "3D" or "53" or "57" or "58" or "XX" => "Check the server and its log.",
        _ when fault.SqlState is "42501" or "25006" or "3F000" => "Give this user the right to write to it.",
        _ => null,
    };
}
