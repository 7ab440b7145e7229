using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.SignalR;

namespace Throughline.Inspector.Tests;

public sealed class InsideEndpointTests
{
    [Fact]
    public async Task A_minimal_api_shows_its_filters_and_handler_with_their_lines()
    {
        var line = 0;
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            var group = app.MapGroup("/api").AddEndpointFilter<Gate>();
            line = ThisLine();
            group.MapGet("/item", () => "Item")
                .AddEndpointFilter(async (context, next) => $"{await next(context)}!")
                .AddEndpointFilterFactory((_, next) => next);
        });

        var events = Events(await app.TraceAsync("/api/item"));

        Assert.Equal("Item!", await app.Client.GetStringAsync("/api/item"));
        Assert.Equal(["endpoint", "filter", "filter", "handler"], events.Select(happened => happened.Text("kind")));
        Assert.Equal("Gate", events[1].Text("name"));
        Assert.All(events, happened => Assert.Equal("InsideEndpointTests.cs", happened["source"]!.Text("file")));
        Assert.Equal(line + 2, (int)events[2]["source"]!["line"]!);
        Assert.Equal(line + 1, (int)events[3]["source"]!["line"]!);
    }

    [Fact]
    public async Task A_filter_that_answers_by_itself_says_so()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/", () => "Item").AddEndpointFilter(new Gate()));

        var last = Events(await app.TraceAsync("/?closed=yes"))[^1];

        Assert.Equal("Gate", last.Text("name"));
        Assert.Equal("endpoint filter: answered without calling next", last.Text("detail"));
    }

    [Fact]
    public async Task A_blazor_page_is_named_with_its_source()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapRazorComponents<Greeting>().DisableAntiforgery(),
            services => services.AddRazorComponents());

        var trace = await app.TraceAsync("/greeting");

        var page = Events(trace)[0];
        Assert.Equal(200, (int)trace["status"]!);
        Assert.Equal(("component", "Greeting"), (page.Text("kind"), page.Text("name")));
        Assert.Equal("InsideEndpointTests.cs", page["source"]!.Text("file"));
    }

    [Fact]
    public async Task A_hub_shows_each_call_without_its_arguments()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapHub<EchoHub>("/hub"), services => services.AddSignalR(), "Logging:LogLevel:Microsoft=Debug");
        using var socket = new ClientWebSocket();
        socket.Options.Proxy = null;
        await socket.ConnectAsync(new Uri($"ws://{app.Client.BaseAddress!.Authority}/hub"), default);

        await ExchangeAsync(socket, """{"protocol":"json","version":1}""");
        var reply = await ExchangeAsync(
            socket, """{"type":1,"invocationId":"1","target":"Echo","arguments":["SECRET"]}""");
        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);
        var trace = await app.LatestTraceAsync();

        var call = Assert.Single(Events(trace), happened => happened.Text("name") == "EchoHub.Echo");
        Assert.Contains("SECRET", reply);
        Assert.DoesNotContain("SECRET", trace.ToString());
        Assert.Equal("InsideEndpointTests.cs", call["source"]!.Text("file"));
        Assert.Contains("upgraded the connection with 101", trace.Text("summary"));
    }

    [Fact]
    public async Task An_outgoing_call_is_shown_without_its_secrets()
    {
        await using var other = await SmallApp.StartInspectedAsync(app => app.Map("/{*any}", () => Results.Accepted()));
        var host = other.Client.BaseAddress!.Authority;
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/", async (IHttpClientFactory clients) =>
            {
                using var client = clients.CreateClient();
                client.DefaultRequestHeaders.Add("X-Api-Key", "SECRET-header");
                var address = $"http://me:SECRET-pass@{host}/hook/SECRET0123456789abcdef?sig=SECRET-query&page=2";
                await client.GetAsync(address);
            }),
            services => services.AddHttpClient(),
            "Logging:LogLevel:System=Trace");

        var trace = await app.TraceAsync("/");

        var call = Assert.Single(Events(trace), happened => happened.Text("kind") == "http");
        Assert.Equal($"http://{host}/hook/[hidden]?sig=[hidden]&page=2 → 202", call.Text("detail"));
        Assert.DoesNotContain("SECRET", trace.ToString());
    }

    private static JsonNode[] Events(JsonNode trace) => trace.Step("Endpoint")["events"].Items();

    private static int ThisLine([CallerLineNumber] int line = 0) => line;

    private static async Task<string> ExchangeAsync(ClientWebSocket socket, string message)
    {
        // A record separator ends each message of SignalR's protocol.
        await socket.SendAsync(Encoding.UTF8.GetBytes(message + '\u001e'), WebSocketMessageType.Text, true, default);
        var buffer = new byte[1000];
        var received = await socket.ReceiveAsync(buffer, default);
        return Encoding.UTF8.GetString(buffer, 0, received.Count);
    }

    public sealed class Gate : IEndpointFilter
    {
        public async ValueTask<object?> InvokeAsync(
            EndpointFilterInvocationContext context, EndpointFilterDelegate next)
        {
            var isClosed = context.HttpContext.Request.Query.ContainsKey("closed");
            return isClosed ? Results.Conflict() : await next(context);
        }
    }

    public sealed class EchoHub : Hub
    {
        public string Echo(string text) => $"{Context.ConnectionId}: {text}";
    }

    [Route("/greeting")]
    public sealed class Greeting : ComponentBase
    {
        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, "Hello");
    }
}
