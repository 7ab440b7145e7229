using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using SQLitePCL;

namespace WebApp.Data;

/// <summary>
/// SQLite has one write lock, and its driver waits for it by putting a thread to sleep, even in an async
/// method. A few dozen waiting writers then leave no thread for anyone else. This EF Core interceptor makes
/// them wait in a queue that holds no thread. Reads never enter it.
/// </summary>
internal sealed partial class SqliteWriteQueue : DbCommandInterceptor, IDbTransactionInterceptor, IDisposable
{
    private readonly SemaphoreSlim _front = new(1);

    /// <summary>Waits for its turn and for the lock to be free, and then does what takes the lock.</summary>
    public async Task<T> InTurnAsync<T>(DbConnection connection, Func<T> write, CancellationToken cancellation)
    {
        var sqlite = (SqliteConnection)connection;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (sqlite.DefaultTimeout > 0)
        {
            patience.CancelAfter(TimeSpan.FromSeconds(sqlite.DefaultTimeout));
        }

        try
        {
            await _front.WaitAsync(patience.Token);
            try
            {
                // The holder may be another process, which cannot tell us when it is done. So we keep asking.
                while (raw.sqlite3_exec(sqlite.Handle, "BEGIN IMMEDIATE; COMMIT") == raw.SQLITE_BUSY)
                {
                    await Task.Delay(1, patience.Token);
                }

                return write();
            }
            finally
            {
                _front.Release();
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new SqliteException("The database is locked by another writer.", raw.SQLITE_BUSY);
        }
    }

    // SaveChanges of several rows, and BeginTransaction. A transaction takes the lock as it begins.
    public async ValueTask<InterceptionResult<DbTransaction>> TransactionStartingAsync(
        DbConnection connection, TransactionStartingEventData eventData,
        InterceptionResult<DbTransaction> result, CancellationToken cancellationToken = default)
    {
        var transaction = await InTurnAsync(
            connection, () => connection.BeginTransaction(eventData.IsolationLevel), cancellationToken);
        return InterceptionResult<DbTransaction>.SuppressWithResult(transaction);
    }

    // ExecuteUpdate, ExecuteDelete and ExecuteSql.
    public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
        DbCommand command, CommandEventData eventData,
        InterceptionResult<int> result, CancellationToken cancellationToken = default) =>
        QueueIfWriteAsync(command, eventData, command.ExecuteNonQuery, cancellationToken);

    // SaveChanges of a single row, which needs no transaction, and SQL of your own that writes and returns rows.
    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData,
        InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default) =>
        QueueIfWriteAsync(command, eventData, command.ExecuteReader, cancellationToken);

    // A caller that is not async blocks its thread in any case, but it too gets its turn.
    public InterceptionResult<DbTransaction> TransactionStarting(
        DbConnection connection, TransactionStartingEventData eventData, InterceptionResult<DbTransaction> result) =>
        TransactionStartingAsync(connection, eventData, result).AsTask().GetAwaiter().GetResult();

    public override InterceptionResult<int> NonQueryExecuting(
        DbCommand command, CommandEventData eventData, InterceptionResult<int> result) =>
        NonQueryExecutingAsync(command, eventData, result).AsTask().GetAwaiter().GetResult();

    public override InterceptionResult<DbDataReader> ReaderExecuting(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result) =>
        ReaderExecutingAsync(command, eventData, result).AsTask().GetAwaiter().GetResult();

    public void Dispose() => _front.Dispose();

    private async ValueTask<InterceptionResult<T>> QueueIfWriteAsync<T>(
        DbCommand command, CommandEventData eventData, Func<T> execute, CancellationToken cancellation)
    {
        var isLinqQuery = eventData.CommandSource == CommandSource.LinqQuery;
        var hasTheLock = raw.sqlite3_get_autocommit(((SqliteConnection)command.Connection!).Handle) == 0;
        if (isLinqQuery || hasTheLock || !WriteKeyword().IsMatch(command.CommandText))
        {
            // EF Core runs it as usual.
            return default;
        }

        return InterceptionResult<T>.SuppressWithResult(await InTurnAsync(command.Connection, execute, cancellation));
    }

    [GeneratedRegex(@"\b(INSERT|UPDATE|DELETE|REPLACE\s+INTO|CREATE|ALTER|DROP)\s", RegexOptions.IgnoreCase)]
    private static partial Regex WriteKeyword();
}
