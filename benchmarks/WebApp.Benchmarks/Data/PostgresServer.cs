using Npgsql;

namespace WebApp.Benchmarks.Data;

/// <summary>
/// A PostgreSQL of the benchmark's own, on a loopback port. Its files stay in the bench's folder for the next run.
/// </summary>
public sealed class PostgresServer(Server server, string folder) : IAsyncDisposable
{
    // The stock settings, but for a log that no standby could follow, which lets a bulk load skip it.
    private static readonly string[] Settings =
    [
        "--listen_addresses=127.0.0.1",
        "--unix_socket_directories=",
        "--wal_level=minimal",
        "--max_wal_senders=0",
    ];

    public static async Task<PostgresServer> StartAsync(Bench bench)
    {
        var folder = bench["postgres"];
        if (!File.Exists(Path.Combine(folder, "PG_VERSION")))
        {
            await CreateAsync(folder);
        }

        var server = await Server.StartAsync(
            folder, url => Command("postgres", ["-D", folder, $"--port={new Uri(url).Port}", .. Settings]));
        var postgres = new PostgresServer(server, folder);
        try
        {
            await postgres.WaitUntilReadyAsync();
            return postgres;
        }
        catch
        {
            await postgres.DisposeAsync();
            throw;
        }
    }

    public string ConnectionTo(string database) =>
        $"Host=127.0.0.1;Port={server.Port};Username=postgres;Database={database}";

    /// <summary>Runs a statement outside the site's databases, and returns its first value.</summary>
    public async Task<object?> RunAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create(ConnectionTo("postgres"));
        await using var command = source.CreateCommand(sql);
        command.CommandTimeout = 0;
        return await command.ExecuteScalarAsync();
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await RunToolAsync("pg_ctl", "stop", "-D", folder, "--mode=fast");
        }
        finally
        {
            await server.DisposeAsync();
        }
    }

    private static async Task CreateAsync(string folder)
    {
        Directory.CreateDirectory(folder);
        if (Environment.IsPrivilegedProcess)
        {
            await Shell.RunAsync("chown", "postgres", folder);
        }

        string[] choices = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"];
        await RunToolAsync("initdb", ["-D", folder, .. choices]);
    }

    private static async Task RunToolAsync(string tool, params string[] arguments)
    {
        var command = Command(tool, arguments);
        await Shell.RunAsync(command[0], command[1..]);
    }

    private static string[] Command(string tool, string[] arguments)
    {
        // Debian keeps the server's programs off the PATH, in a folder for each version.
        const string Versions = "/usr/lib/postgresql";
        var program = tool;
        if (Directory.Exists(Versions))
        {
            program = Path.Combine(Directory.GetDirectories(Versions).Max()!, "bin", tool);
        }

        // The server refuses to run as root.
        string[] asPostgres = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : [];
        return [.. asPostgres, program, .. arguments];
    }

    // The port is open while the server is still starting.
    private async Task WaitUntilReadyAsync()
    {
        while (true)
        {
            try
            {
                await RunAsync("SELECT 1");
                return;
            }
            catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.CannotConnectNow)
            {
                await Task.Delay(100);
            }
        }
    }
}
