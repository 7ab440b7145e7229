using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Throughline.Inspector.Tests.Causes;

/// <summary>Work that was slow, was cancelled or ran too long. A busy machine changes no result here.</summary>
public sealed class TimeCauseTests
{
    [Theory]
    [InlineData("queries", "slow-queries", "Its 1 query took")]
    [InlineData("calls", "slow-calls", "Its 1 outgoing call took")]
    public async Task Work_is_blamed_only_if_it_took_most_of_the_time(string part, string kind, string words)
    {
        await using var other = await SmallApp.StartInspectedAsync(app => app.MapGet("/", (int ms) => Task.Delay(ms)));
        Task WorkAsync(int ms) => part == "queries" ? QueryAsync(ms) : other.Client.GetStringAsync($"/?ms={ms}");
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.MapGet("/slow", (int ms) => WorkAsync(ms));
            app.MapGet("/slow-elsewhere", async () =>
            {
                var clock = Stopwatch.StartNew();
                await WorkAsync(1100);
                await Task.Delay(clock.Elapsed * 1.1);
            });
        });

        OnlyCause.Is(await app.TraceAsync("/slow-elsewhere"), null);

        // On a busy machine the rest of the request is slow too, so the work must take longer.
        var trace = await app.TraceAsync("/slow?ms=1100");
        for (var ms = 2000; ms <= 32_000 && TimeOf(trace[part]!) <= TimeOf(trace) / 2; ms *= 2)
        {
            trace = await app.TraceAsync($"/slow?ms={ms}");
        }

        OnlyCause.Is(trace, kind, words);
    }

    [Theory]
    [InlineData("/ignores", "request-timeout-ignored")]
    [InlineData("/in-time", null)]
    [InlineData("/no-limit", null)]
    public async Task A_timeout_that_stopped_nothing_is_named(string path, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseRequestTimeouts();
                app.MapGet("/ignores", () => Task.Delay(100));
                app.MapGet("/in-time", () => Task.Delay(100)).WithRequestTimeout(TimeSpan.FromHours(1));
                app.MapGet("/no-limit", () => Task.Delay(100)).DisableRequestTimeout();
            },
            services => services.AddRequestTimeouts(
                options => options.DefaultPolicy = new() { Timeout = TimeSpan.FromMilliseconds(20) }));

        OnlyCause.Is(await app.TraceAsync(path), kind, "timeout is 20 ms");
    }

    [Theory]
    [InlineData(504, "outgoing-call-cancelled")]
    [InlineData(200, null)]
    public async Task A_cancelled_call_is_named_if_the_request_failed(int status, string? kind)
    {
        using var giveUp = new CancellationTokenSource();
        await using var other = await StartNeverAnsweringAsync(giveUp);
        await using var app = await SmallApp.StartInspectedAsync(app => app.MapGet("/", async () =>
        {
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => other.Client.GetAsync("/", giveUp.Token));
            return Results.StatusCode(status);
        }));

        var trace = await app.TraceAsync("/");

        var kinds = trace["causes"].Items().Select(cause => cause.Text("kind"));
        Assert.Equal(kind, kinds.SingleOrDefault(found => found != "slow-calls"));
    }

    [Fact]
    public async Task A_client_that_hung_up_is_named()
    {
        using var giveUp = new CancellationTokenSource();
        await using var app = await StartNeverAnsweringAsync(giveUp);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => app.Client.GetAsync("/", giveUp.Token));

        // The server ends the request some time after the client has.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while ((await app.ApiAsync("traces")).Items().Length == 0)
        {
            await Task.Delay(20, patience.Token);
        }

        OnlyCause.Is(await app.LatestTraceAsync(), "client-disconnected", "the client got nothing");
        OnlyCause.Is(await app.TraceAsync("/quick"), null);
    }

    /// <summary>An app whose home page makes its caller give up, and waits until the caller has gone.</summary>
    private static Task<SmallApp> StartNeverAnsweringAsync(CancellationTokenSource giveUp) =>
        SmallApp.StartInspectedAsync(app =>
        {
            app.MapGet("/quick", () => "Done");
            app.MapGet("/", async (CancellationToken aborted) =>
            {
                await giveUp.CancelAsync();
                await Task.Delay(Timeout.Infinite, aborted);
            });
        });

    private static async Task QueryAsync(int ms)
    {
        await using var connection = new SqliteConnection("Data Source=:memory:");
        connection.CreateFunction("pause", () =>
        {
            Thread.Sleep(ms);
            return ms;
        });
        await using var db = new DbContext(new DbContextOptionsBuilder().UseSqlite(connection).Options);
        await db.Database.ExecuteSqlRawAsync("SELECT pause()");
    }

    private static double TimeOf(JsonNode node) => (double)node["totalMs"]!;
}
