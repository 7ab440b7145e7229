using System.Net.WebSockets;

namespace Throughline.Inspector.Tests;

/// <summary>The same app with the inspector on and off.</summary>
public sealed class TransparencyTests
{
    private readonly TaskCompletionSource _release = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Theory]
    [InlineData("/text")]
    [InlineData("/json")]
    [InlineData("/file")]
    [InlineData("/empty")]
    [InlineData("/missing")]
    [InlineData("/throw")]
    [InlineData("/buffered")]
    public async Task Status_headers_and_body_are_the_same(string path)
    {
        await using var on = await StartAsync(enabled: true);
        await using var off = await StartAsync(enabled: false);

        foreach (var encoding in new[] { "identity", "br" })
        {
            Assert.Equal(
                await DescribeAsync(await off.SendAsync(path, null, ("Accept-Encoding", encoding))),
                await DescribeAsync(await on.SendAsync(path, null, ("Accept-Encoding", encoding))));
        }
    }

    [Fact]
    public async Task A_stream_is_not_held_back()
    {
        await using var app = await StartAsync(enabled: true);
        using var reader = new StreamReader(await app.Client.GetStreamAsync("/stream"));

        Assert.Equal("first", await reader.ReadLineAsync());
        Assert.Equal("false", (await app.ApiAsync("traces"))[0]!.Text("complete"));
        _release.SetResult();

        Assert.Equal("second", await reader.ReadToEndAsync());
        Assert.Contains("body: 12 bytes", (await app.LatestTraceAsync()).Changes("Endpoint"));
    }

    [Fact]
    public async Task A_websocket_works()
    {
        await using var app = await StartAsync(enabled: true);
        using var socket = new ClientWebSocket { Options = { Proxy = null } };
        var buffer = new byte[5];

        await socket.ConnectAsync(new Uri($"ws://{app.Client.BaseAddress!.Authority}/socket"), default);
        await socket.ReceiveAsync(buffer, default);
        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);

        Assert.Equal("hello"u8.ToArray(), buffer);
        Assert.Equal("101", (await app.LatestTraceAsync()).Text("status"));
    }

    [Fact]
    public async Task A_client_that_hangs_up_cancels_the_endpoint_and_leaves_a_trace()
    {
        await using var app = await StartAsync(enabled: true);
        using var hangUp = new CancellationTokenSource();

        var waiting = app.Client.GetAsync("/wait", hangUp.Token);
        await _release.Task;
        await hangUp.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        var trace = await app.LatestTraceAsync();
        Assert.Equal(
            ("true", "System.Threading.Tasks.TaskCanceledException"),
            (trace.Text("aborted"), trace["exception"]!.Text("type")));
    }

    private static async Task<string> DescribeAsync(HttpResponseMessage response)
    {
        var headers = response.Headers.Concat(response.Content.Headers)
            .Where(header => header.Key is not ("Date" or "Pipeline-Trace"))
            .Select(header => $"{header.Key}: {string.Join(',', header.Value)}");
        var body = Convert.ToBase64String(await response.Content.ReadAsByteArrayAsync());
        return string.Join('\n', headers.Append($"{response.StatusCode} {body}"));
    }

    private Task<SmallApp> StartAsync(bool enabled) => SmallApp.StartAsync(
        app =>
        {
            app.UsePipelineInspector();
            app.UseExceptionHandler(errors => errors.Run(context => context.Response.WriteAsync("Sorry")));
            app.UseStatusCodePages();
            app.UseWebSockets();
            app.UseResponseCompression();
            app.UseWhen(context => context.Request.Path == "/buffered", branch => branch.Use(async (context, next) =>
            {
                var original = context.Response.Body;
                var buffer = new MemoryStream();
                context.Response.Body = buffer;
                await next(context);
                context.Response.Body = original;
                await original.WriteAsync(buffer.ToArray());
            }));
            app.MapGet("/text", () => new string('a', 100_000));
            app.MapGet("/json", () => Enumerable.Range(0, 10_000));
            app.MapGet("/file", () => Results.File(typeof(SmallApp).Assembly.Location, "text/plain"));
            app.MapGet("/empty", () => Results.NoContent());
            app.MapGet("/throw", () => { throw new InvalidOperationException(); });
            app.MapGet("/buffered", (HttpResponse response) => response.Body.GetType().Name);
            app.MapGet("/stream", async (HttpResponse response) =>
            {
                await response.WriteAsync("first\n");
                await _release.Task;
                await response.WriteAsync("second");
            });
            app.MapGet("/wait", (CancellationToken aborted) =>
                _release.TrySetResult() ? Task.Delay(60_000, aborted) : Task.CompletedTask);
            app.MapGet("/socket", async (HttpContext context) =>
            {
                using var socket = await context.WebSockets.AcceptWebSocketAsync();
                await socket.SendAsync("hello"u8.ToArray(), WebSocketMessageType.Text, true, default);
                await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);
            });
        },
        services => services.AddResponseCompression(),
        settings: [$"Inspector:Enabled={enabled}"]);
}
