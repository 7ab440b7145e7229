using Microsoft.EntityFrameworkCore;
using Npgsql;
using WebApp.Data;
using WebApp.Tests;

namespace WebApp.IntegrationTests.Data;

public sealed class PostgresConnectionTests
{
    [Theory]
    [InlineData("Host=localhost", 20)]
    [InlineData("Host=localhost;MaxPoolSize=100", 100)]
    [InlineData("Host=localhost;Minimum Pool Size=30", 30)]
    public void The_pool_is_small_unless_the_setting_says_otherwise(string connectionString, int size)
    {
        var options = new DbContextOptionsBuilder<PostgresDb>();
        PostgresDb.Configure(options, connectionString);
        using var db = new PostgresDb(options.Options);

        Assert.Equal(size, new NpgsqlConnectionStringBuilder(db.Database.GetConnectionString()).MaxPoolSize);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_first_requests_after_a_restart_succeed()
    {
        using var database = new PostgresDatabase();
        await using var site = SiteOn(database.ConnectionString);
        var client = await site.NewApiClientAsync();
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => client.CreateArticleAsync()));

        database.SetReachable(true);

        Assert.Equal(HttpStatusCode.Created, (await client.CreateArticleAsync()).Status);
        var pages = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => client.CreateArticleAsync()));
        Assert.All(pages, page => Assert.Equal(HttpStatusCode.Created, page.Status));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_burst_of_requests_straight_after_a_restart_succeeds()
    {
        using var database = new PostgresDatabase();
        await using var site = SiteOn(database.ConnectionString);

        for (var restart = 0; restart < 8; restart++)
        {
            var searches = Enumerable.Range(0, 20)
                .Select(_ => Task.Run(() => site.NewVisitor().GetAsync("/en/articles?q=pipeline")));
            Assert.All(await Task.WhenAll(searches), page => Assert.Equal(HttpStatusCode.OK, page.Status));

            database.SetReachable(true);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Instances_start_and_work_behind_PgBouncer_in_transaction_mode()
    {
        using var database = new PostgresDatabase();
        using var folder = new TempFolder();
        var port = Loopback.FreePort();
        await using var bouncer = await StartPgBouncerAsync(database, folder, port);
        await using var first = SiteOn($"Host=127.0.0.1;Port={port};Database=site;Username=site");
        await using var second = SiteOn(first["ConnectionStrings:Database"]!);
        await Task.WhenAll(Task.Run(first.StartServer), Task.Run(second.StartServer));
        await using var third = first.SecondInstance();
        var client = await third.NewApiClientAsync();

        var pages = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => client.CreateArticleAsync()));

        Assert.All(pages, page => Assert.Equal(HttpStatusCode.Created, page.Status));
    }

    private static Site SiteOn(string connectionString) =>
        new() { ["Database:Provider"] = "PostgreSql", ["ConnectionStrings:Database"] = connectionString };

    private static async Task<ChildProcess> StartPgBouncerAsync(PostgresDatabase database, TempFolder folder, int port)
    {
        var server = new NpgsqlConnectionStringBuilder(database.ConnectionString);
        var password = server.Password is null ? "" : $"password={server.Password}";
        var settings = folder.Write("pgbouncer.ini", $"""
            [databases]
            site = host={server.Host} port={server.Port} dbname={server.Database} user={server.Username} {password}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 3
            log_connections = 0
            log_disconnections = 0
            """);

        // It refuses to run as root.
        string[] arguments = Environment.IsPrivilegedProcess ? ["--user=nobody", settings] : [settings];
        var process = new ChildProcess(Command.Describe(Needs.Program("pgbouncer"), arguments));
        await process.WaitForOutputAsync("process up");
        return process;
    }
}
