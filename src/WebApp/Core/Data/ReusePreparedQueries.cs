using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace WebApp.Data;

/// <summary>An EF Core interceptor that hands LINQ queries to a <see cref="LastingConnection"/>.</summary>
internal sealed class ReusePreparedQueries : DbCommandInterceptor
{
    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData,
        InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
    {
        var isLinqQuery = eventData.CommandSource == CommandSource.LinqQuery;
        if (isLinqQuery && !result.HasResult && command.Connection is LastingConnection connection)
        {
            cancellationToken.ThrowIfCancellationRequested();
            result = InterceptionResult<DbDataReader>.SuppressWithResult(connection.Read(command));
        }

        return ValueTask.FromResult(result);
    }
}
