using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Throughline.Inspector.Tests.Causes;

public sealed class FailureCauseTests
{
    [Fact]
    public async Task An_exception_is_told_with_its_inner_ones_and_the_apps_frames()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.MapGet("/", SaveAsync));

        var trace = await app.TraceAsync("/");

        Assert.Contains("An inner IOException says \"Disk full\"", MessageOf(trace, "exception"));
        Assert.Equal("Disk full", trace["exception"]!["inner"]![0]!.Text("message"));
        Assert.Equal("FailureCauseTests.SaveAsync", trace["exception"]!["frames"]![0]!.Text("method"));
        Assert.Equal("FailureCauseTests.cs", trace["exception"]!["frames"]![0]!.Text("file"));
    }

    [Fact]
    public async Task A_logged_exception_is_kept_past_the_limit_on_events()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.MapGet("/", () =>
        {
            for (var i = 0; i < 600; i++)
            {
                app.Logger.Log(LogLevel.Warning, default, "Noise", null, (text, _) => text);
            }

            app.Logger.Log(LogLevel.Error, default, "Last", new IOException("Disk full"), (text, _) => text);
            return Results.StatusCode(503);
        }));

        var trace = await app.TraceAsync("/");

        Assert.Contains("Disk full", MessageOf(trace, "exception-logged"));
        Assert.Equal("Last", trace.Step("Endpoint")["events"].Items()[^1].Text("detail"));
    }

    [Theory]
    [InlineData("/drop", "outgoing-call-failed")]
    [InlineData("/hang", "outgoing-call-timeout")]
    [InlineData("/missing", "outgoing-call-status")]
    [InlineData("/ok", null)]
    public async Task A_failed_call_says_why(string path, string? kind)
    {
        await using var other = await SmallApp.StartInspectedAsync(app =>
        {
            app.MapGet("/drop", (HttpContext context) => context.Abort());
            app.MapGet("/hang", (CancellationToken token) => Task.Delay(Timeout.Infinite, token));
            app.MapGet("/ok", () => "Fine");
        });
        other.Client.Timeout = TimeSpan.FromSeconds(path == "/hang" ? 0.5 : 60);
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/", async () => await other.Client.GetStringAsync(path)));

        var trace = await app.TraceAsync("/");

        Assert.Equal(kind, Kinds(trace).Except(["slow-calls"]).FirstOrDefault(found => found != "exception"));
        Assert.Equal(1, (int)trace["calls"]!["count"]!);
    }

    [Fact]
    public async Task A_request_timeout_is_named_with_its_limit()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseRequestTimeouts();
                app.MapGet("/", (CancellationToken token) => Task.Delay(Timeout.Infinite, token))
                    .WithRequestTimeout(TimeSpan.FromMilliseconds(50));
            },
            services => services.AddRequestTimeouts());

        Assert.Contains("its limit is 50 ms", MessageOf(await app.TraceAsync("/"), "request-timeout"));
    }

    [Theory]
    [InlineData("Ecko", "\"a\"", "hub-method-unknown")]
    [InlineData("Echo", "1, 2", "hub-arguments")]
    [InlineData("Echo", "\"\"", "hub-method-threw")]
    [InlineData("Echo", "\"a\"", null)]
    [InlineData("Whisper", "\"a\"", "hub-method-refused")]
    [InlineData("Whisper", "\"a\"", null, "operator")]
    public async Task A_failed_hub_call_says_why(string method, string arguments, string? kind, string user = "ann")
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapHub<EchoHub>("/hub"), services => services.AddSignalR());
        using var socket = new ClientWebSocket();
        socket.Options.Proxy = null;
        socket.Options.SetRequestHeader("X-User", user);
        await socket.ConnectAsync(new Uri($"ws://{app.Client.BaseAddress!.Authority}/hub"), default);
        string[] messages =
        [
            """{"protocol":"json","version":1}""",
            $$"""{"type":1,"invocationId":"1","target":"{{method}}","arguments":[{{arguments}}]}""",
        ];
        foreach (var message in messages)
        {
            var bytes = Encoding.UTF8.GetBytes(message + '\u001e');
            await socket.SendAsync(bytes, WebSocketMessageType.Text, true, default);
            await socket.ReceiveAsync(new byte[1000], default);
        }

        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);

        Assert.Equal(kind, Kinds(await app.LatestTraceAsync()).SingleOrDefault());
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(400, true)]
    public async Task Queries_are_counted_and_a_loop_is_told_with_its_line(int count, bool isLoop)
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.MapGet("/", async () =>
        {
            await using var db = new DbContext(new DbContextOptionsBuilder().UseSqlite("Data Source=:memory:").Options);
            for (var i = 0; i < count; i++)
            {
                await db.Database.SqlQuery<int>($"SELECT {i} AS Value").ToListAsync();
            }
        }));

        var trace = await app.TraceAsync("/");

        Assert.Equal(count, (int)trace["queries"]!["count"]!);
        Assert.Equal(isLoop, Kinds(trace).Contains("repeated-query"));
        Assert.Equal(isLoop, trace.Text("summary")!.Contains($"ran {count} times (FailureCauseTests.cs:"));
    }

    [Fact]
    public async Task A_start_up_finding_is_a_cause_only_where_its_symptom_shows()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseAuthorization();
            app.UseAuthentication();
            app.MapGet("/private", () => "In").RequireAuthorization();
            app.MapGet("/typo", () => "In").RequireAuthorization("Admn");
            app.MapGet("/public", () => "In");
        });
        const string Rule = "authorization-before-authentication";
        (string, string)[] user = [("X-User", "ann"), ("Authorization", "Header ann")];

        Assert.Contains(Rule, Kinds(await app.TraceAsync("/private", null, user)));
        Assert.DoesNotContain(Rule, Kinds(await app.TraceAsync("/private")));
        Assert.DoesNotContain(Rule, Kinds(await app.TraceAsync("/public", null, user)));
        Assert.Contains("unknown-policy", Kinds(await app.TraceAsync("/typo")));
    }

    [Fact]
    public async Task Nobody_answered_a_missing_page_and_a_failed_status_page_is_told()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseStatusCodePagesWithReExecute("/error");
            app.Map("/error", () => Results.BadRequest());
        });
        await using var plain = await SmallApp.StartInspectedAsync(app => app.MapGet("/", () => "Home"));

        Assert.EndsWith("answered 400.", (await app.TraceAsync("/missing")).Text("summary"));
        Assert.Null((await plain.TraceAsync("/missing")).Text("answeredBy"));
    }

    [Fact]
    public async Task A_trace_past_its_limit_on_steps_keeps_its_last_pass()
    {
        var runs = 0;
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.Use(async (context, next) =>
            {
                for (var i = 0; i < 500; i++)
                {
                    await next(context);
                }
            });
            app.Run(_ => ++runs < 500 ? Task.CompletedTask : throw new IOException("Last"));
        });

        var trace = await app.TraceAsync("/");

        Assert.Equal(("Run", "Last"), (trace["exception"]!.Text("thrownIn"), trace["exception"]!.Text("message")));
        Assert.True((bool)trace["truncated"]!);
    }

    private static async Task SaveAsync()
    {
        await Task.Yield();
        throw new InvalidOperationException("Could not save", new IOException("Disk full"));
    }

    private static string[] Kinds(JsonNode trace) => [.. trace["causes"].Items().Select(cause => cause.Text("kind")!)];

    private static string? MessageOf(JsonNode trace, string kind) =>
        Assert.Single(trace["causes"].Items(), cause => cause.Text("kind") == kind).Text("message");

    public sealed class EchoHub : Hub
    {
        public string Echo(string text) => $"{Context.ConnectionId}: {text[0]}";

        [Authorize("Operators")]
        public string Whisper(string text) => Echo(text);
    }
}
