using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace WebApp.Data;

/// <summary>
/// After the server restarts, the pool still holds connections to the old one. So the first connection of each
/// request is tried before use. Retrying the failed command instead could repeat a write that had gone through.
/// </summary>
internal sealed class ReplaceDeadConnections : DbConnectionInterceptor
{
    private const int MaxAttempts = 20;

    public override async Task ConnectionOpenedAsync(
        DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        if (eventData.Context is not PostgresDb db || db.TriedLease == db.ContextId.Lease)
        {
            return;
        }

        db.TriedLease = db.ContextId.Lease;
        var postgres = (NpgsqlConnection)connection;

        // While one request clears the pool, another can still draw a dead connection. So the new one is tried too.
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await using var trial = new NpgsqlCommand("SELECT 1", postgres);
                await trial.ExecuteNonQueryAsync(cancellationToken);
                return;
            }
            catch (NpgsqlException) when (postgres.State != ConnectionState.Open && attempt < MaxAttempts)
            {
                NpgsqlConnection.ClearPool(postgres);
                await postgres.OpenAsync(cancellationToken);
            }
        }
    }
}
