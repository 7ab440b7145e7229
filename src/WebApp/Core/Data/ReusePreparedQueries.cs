using System.Data.Common;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace WebApp.Data;

/// <summary>An EF Core interceptor that hands LINQ queries to a <see cref="LastingConnection"/>.</summary>
internal sealed class ReusePreparedQueries : DbCommandInterceptor, IDisposable
{
    // A set that does not keep its members alive.
    private readonly ConditionalWeakTable<LastingConnection, object?> _connections = [];

    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData,
        InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
    {
        var isLinqQuery = eventData.CommandSource == CommandSource.LinqQuery;
        if (isLinqQuery && !result.HasResult && command.Connection is LastingConnection connection)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _connections.TryAdd(connection, null);
            result = InterceptionResult<DbDataReader>.SuppressWithResult(connection.Read(command));
        }

        return ValueTask.FromResult(result);
    }

    /// <summary>
    /// EF Core's pool leaves its connections open when the site stops. Only once the last is closed does
    /// SQLite move its log into the database file, so that the file alone is a whole copy.
    /// </summary>
    public void Dispose()
    {
        foreach (var (connection, _) in _connections)
        {
            connection.CloseWhenFree();
        }
    }
}
