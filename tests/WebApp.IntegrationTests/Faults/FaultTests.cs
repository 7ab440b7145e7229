using System.IO.Pipelines;

namespace WebApp.IntegrationTests.Faults;

/// <summary>The real process, treated badly.</summary>
[Trait("Speed", "Slow")]
public sealed class FaultTests : IDisposable
{
    private readonly TempFolder _data = new();

    [Fact]
    public async Task Fifty_parallel_writers_all_succeed_and_a_kill_loses_none_that_was_acknowledged()
    {
        await using var doomed = Start();
        var load = await WriteLoad.SignUpAsync(await doomed.NewVisitorAsync());
        await load.RunAsync(writers: 50, each: 2);
        Assert.Equal(100, load.Acknowledged);

        var writing = load.RunAsync(writers: 10, each: 1000);
        await load.UntilAsync(130);
        doomed.Process.Kill();
        await writing;

        await using var next = Start();
        await load.AssertNoneLostAsync(await next.NewVisitorAsync());
    }

    [Fact]
    public async Task A_kill_during_the_first_migration_does_not_stop_the_next_start()
    {
        await using var doomed = Start("--Logging:LogLevel:Microsoft.EntityFrameworkCore=Information");

        // A tight loop, because the whole migration takes a few milliseconds.
        bool IsMigrating() => doomed.Output.Contains("Applying migration");
        Assert.True(SpinWait.SpinUntil(IsMigrating, TimeSpan.FromMinutes(1)), doomed.Output);
        doomed.Process.Kill();
        await doomed.Process.WaitForExitAsync();
        Assert.DoesNotContain("Now listening", doomed.Output);

        await using var next = Start();
        Assert.NotNull((await (await next.NewVisitorAsync()).RegisterAsync()).Flash);
    }

    [Fact]
    public async Task Two_instances_can_start_together_on_one_empty_sqlite_file()
    {
        await using var first = Start();
        await using var second = Start();

        var fromFirst = await (await first.NewVisitorAsync()).GetAsync("/api/articles");
        var fromSecond = await (await second.NewVisitorAsync()).GetAsync("/api/articles");
        Assert.Equal(fromFirst.Body, fromSecond.Body);
    }

    [Fact]
    public async Task Sigterm_lets_a_request_in_flight_finish()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        var kill = Needs.Program("kill");
        await using var server = Start("--Logging:LogLevel:WebApp=Debug");
        var client = await server.NewVisitorAsync();
        await WriteLoad.SignUpAsync(client);
        var body = new Pipe();

        // With "Expect", the headers go at once instead of waiting in a buffer for the body.
        var saving = client.SendAsync(
            HttpMethod.Post,
            "/api/articles",
            new StreamContent(body.Reader.AsStream()) { Headers = { ContentType = new("application/json") } },
            ("Expect", "100-continue"));
        await Eventually.TrueAsync(
            () => Task.FromResult(server.Output.Contains("--> POST /api/articles")),
            "the request arrives");
        await Command.SucceedAsync(kill, "-TERM", $"{server.Process.Id}");
        await Eventually.TrueAsync(
            () => Task.FromResult(server.Output.Contains("shutting down")),
            "the shutdown begins");
        await body.Writer.WriteAsync("""{"title": "Just in time", "body": "Saved"}"""u8.ToArray());
        await body.Writer.CompleteAsync();

        Assert.Equal(HttpStatusCode.Created, (await saving).Status);
        await server.Process.WaitForExitAsync();
        Assert.Equal(0, server.Process.ExitCode);

        // After a clean stop the one file holds everything, so a plain copy of it loses nothing.
        Assert.Equal([_data["site.db"]], Directory.GetFiles(_data.Path, "site.db*"));
        await using var next = Start();
        var reader = await next.NewVisitorAsync();
        Assert.Equal("Just in time", (await reader.GetAsync("/en/articles/just-in-time")).Heading);
    }

    [Fact]
    public async Task The_site_outlives_a_database_that_goes_away_and_comes_back()
    {
        using var database = new PostgresDatabase();
        await using var server = Start(database.Arguments);
        var client = await server.NewVisitorAsync();
        var load = await WriteLoad.SignUpAsync(client);
        await load.RunAsync(writers: 5, each: 2);

        database.SetReachable(false);
        Assert.Equal("Something went wrong", (await client.GetAsync("/en/articles")).Heading);
        (await client.CreateArticleAsync()).AssertProblem(500);
        var live = await client.GetAsync("/health/live");
        var ready = await client.GetAsync("/health/ready");
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable), (live.Status, ready.Status));

        database.SetReachable(true);
        await Eventually.TrueAsync(
            async () => (await client.GetAsync("/health/ready")).Status == HttpStatusCode.OK,
            "ready again");
        await load.RunAsync(writers: 5, each: 2);
        Assert.Equal(20, load.Acknowledged);
        await load.AssertNoneLostAsync(client);
    }

    public void Dispose() => _data.Dispose();

    private ServerProcess Start(params string[] settings) =>
        new(SiteCommands.Assembly, [$"--Data:Directory={_data.Path}", "--RateLimits:Enabled=false", .. settings]);
}
