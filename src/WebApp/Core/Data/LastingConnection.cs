using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace WebApp.Data;

/// <summary>
/// A SQLite connection that lasts as long as its pooled context, and prepares each query only once.
/// The stock one is opened for each query, and parses and plans its SQL anew, which costs more than
/// running it. An idle connection holds no lock, but it does hold a page cache. That is why Program.cs keeps
/// far fewer idle contexts than the stock 1,024.
/// </summary>
internal sealed class LastingConnection(string connectionString) : SqliteConnection(connectionString)
{
    private const int MaxQueries = 100;

    private readonly Dictionary<string, PreparedQuery> _queries = [];

    // The site stops on one thread, while its last requests may be using their connections on others.
    private readonly Lock _closing = new();
    private bool _isInUse;
    private bool _isLasting = true;

    /// <summary>Options are shared by all contexts. This copy has a connection for one of them.</summary>
    public static DbContextOptions AddTo(DbContextOptions options)
    {
        var connectionString = RelationalOptionsExtension.Extract(options).ConnectionString;
        var interceptors = options.FindExtension<CoreOptionsExtension>()?.Interceptors ?? [];
        var isTurnedOn = interceptors.OfType<ReusePreparedQueries>().Any();
        if (!isTurnedOn || string.IsNullOrEmpty(connectionString))
        {
            return options;
        }

        var connection = new LastingConnection(connectionString);
        return new DbContextOptionsBuilder(options).UseSqlite(connection, contextOwnsConnection: true).Options;
    }

    /// <summary>Runs the command's SQL and parameters on the command that first ran that SQL.</summary>
    public DbDataReader Read(DbCommand command)
    {
        if (!_queries.TryGetValue(command.CommandText, out var query))
        {
            query = new PreparedQuery(new SqliteCommand(command.CommandText, this));
            _queries.Add(command.CommandText, query);
        }

        // The same query can run again inside a loop over its own rows.
        return query.IsBeingRead ? command.ExecuteReader() : query.Read(command);
    }

    /// <summary>Every query and every save starts here.</summary>
    public override SqliteCommand CreateCommand()
    {
        lock (_closing)
        {
            _isInUse = true;
            return base.CreateCommand();
        }
    }

    /// <summary>Called as the context goes back to its pool. Closes only if there is something to clean up.</summary>
    public override void Close()
    {
        lock (_closing)
        {
            var isIdle = Transaction is null && !_queries.Values.Any(query => query.IsBeingRead);
            var isWorthKeeping = _isLasting && _queries.Count is > 0 and <= MaxQueries;
            if (!isIdle || !isWorthKeeping)
            {
                _queries.Clear();
                base.Close();
            }

            _isInUse = false;
        }
    }

    /// <summary>Closes now, or when the request that is using this connection ends.</summary>
    public void CloseWhenFree()
    {
        lock (_closing)
        {
            _isLasting = false;
            if (!_isInUse)
            {
                Close();
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        // The base class calls Close, which must really close.
        _isLasting = false;
        base.Dispose(disposing);
    }

    /// <summary>A command keeps its prepared statement until its connection closes.</summary>
    private sealed class PreparedQuery(SqliteCommand prepared)
    {
        private DbDataReader? _reader;

        public bool IsBeingRead => _reader is { IsClosed: false };

        public DbDataReader Read(DbCommand command)
        {
            prepared.Transaction = (SqliteTransaction?)command.Transaction;
            prepared.CommandTimeout = command.CommandTimeout;
            prepared.Parameters.Clear();
            prepared.Parameters.AddRange(command.Parameters.Cast<SqliteParameter>());
            _reader = prepared.ExecuteReader();
            return _reader;
        }
    }
}
