using Npgsql;

namespace WebApp.IntegrationTests.Support;

/// <summary>An empty database on the server that TEST_POSTGRES names, dropped afterwards.</summary>
public sealed class PostgresDatabase : IDisposable
{
    private readonly string _server = Environment.GetEnvironmentVariable("TEST_POSTGRES")
        ?? Needs.Missing("TEST_POSTGRES does not name a PostgreSQL server, such as Host=localhost;Username=postgres.");

    private readonly string _name = "test_" + Unique.Word();

    public PostgresDatabase() => Execute($"CREATE DATABASE {_name}");

    /// <summary>Whether this run puts every <see cref="Site"/> on PostgreSQL instead of SQLite.</summary>
    public static bool IsForEverySite => Environment.GetEnvironmentVariable("TEST_DATABASE") == "PostgreSql";

    public string ConnectionString => $"{_server};Database={_name}";

    public string[] Arguments => ["--Database:Provider=PostgreSql", $"--ConnectionStrings:Database={ConnectionString}"];

    /// <summary>Cuts every connection and refuses new ones, as a server that has gone would; or undoes that.</summary>
    public void SetReachable(bool reachable)
    {
        Execute($"ALTER DATABASE {_name} ALLOW_CONNECTIONS {reachable}");
        Execute($"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{_name}'");

        // That only signals them. With a time limit, the call waits until each has gone.
        Execute($"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{_name}'");
    }

    public void Dispose() => Execute($"DROP DATABASE IF EXISTS {_name} WITH (FORCE)");

    private void Execute(string sql)
    {
        using var connection = new NpgsqlConnection(_server);
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
