using System.Net.WebSockets;
using HotChocolate.Types;
using Microsoft.AspNetCore.SignalR;

namespace Throughline.Inspector.LibraryTests;

/// <summary>An endpoint whose code or attribute relies on a stage.</summary>
public sealed class AbsentStageTests
{
    private const string Rule = "missing-middleware";

    [Theory]
    [InlineData(true, false, Rule)]
    [InlineData(true, true, null)]
    [InlineData(false, false, null)]
    public async Task A_graphql_socket_needs_websockets(bool hasSubscriptions, bool hasStage, string? rule)
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                if (hasStage)
                {
                    app.UseWebSockets();
                }

                app.MapGraphQL();
            },
            services =>
            {
                var graph = services.AddGraphQLServer()
                    .AddQueryType(query => query.Name("Query").Field("hello").Resolve("Hello"));
                if (hasSubscriptions)
                {
                    graph.AddInMemorySubscriptions();
                }
            });

        Assert.Equal(hasStage, await CanConnectAsync(site, "/graphql", "graphql-transport-ws"));
        site.AssertFinds(rule);
    }

    [Theory]
    [InlineData(false, Rule)]
    [InlineData(true, null)]
    public async Task An_endpoint_that_is_only_for_sockets_needs_websockets(bool hasStage, string? rule)
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                if (hasStage)
                {
                    app.UseWebSockets();
                }

                app.MapGraphQLHttp();
                app.MapGraphQLWebSocket();
            },
            services => services.AddGraphQLServer()
                .AddQueryType(query => query.Name("Query").Field("hello").Resolve("Hello")));

        Assert.Equal(hasStage, await CanConnectAsync(site, "/graphql/ws", "graphql-transport-ws"));
        site.AssertFinds(rule);
    }

    [Theory]
    [InlineData(false, Rule)]
    [InlineData(true, null)]
    public async Task The_apps_own_socket_needs_websockets(bool hasStage, string? rule)
    {
        await using var site = await SmallApp.StartInspectedAsync(app =>
        {
            if (hasStage)
            {
                app.UseWebSockets();
            }

            app.Map("/socket", async (HttpContext http) => (await http.WebSockets.AcceptWebSocketAsync()).Dispose());
        });

        Assert.Equal(hasStage, await CanConnectAsync(site, "/socket"));
        site.AssertFinds(rule);
    }

    [Fact]
    public async Task A_hub_brings_its_own_websockets()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.MapHub<Chat>("/chat"), services => services.AddSignalR());

        Assert.True(await CanConnectAsync(site, "/chat"));
        Assert.Empty(site.Services.GetPipelineFindings(FindingSeverity.Note));
    }

    [Fact]
    public async Task An_endpoint_that_uses_the_session_needs_one_even_if_no_service_hints_at_it()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/", (HttpContext http) => http.Session.Id));

        await site.AssertAsync("/", 500, Rule);
    }

    [Theory]
    [InlineData(false, Rule)]
    [InlineData(true, null)]
    public async Task A_librarys_attribute_needs_the_middleware_that_reads_it(bool hasStage, string? rule)
    {
        await using var site = await SmallApp.StartInspectedAsync(app =>
        {
            if (hasStage)
            {
                app.UseGrpcWeb();
            }

            app.MapPost("/call", (HttpRequest request) => request.ContentType).EnableGrpcWeb();
        });
        using var call = new ByteArrayContent([]);
        call.Headers.ContentType = new("application/grpc-web");

        var seenByEndpoint = await (await site.SendAsync("/call", call)).Content.ReadAsStringAsync();

        Assert.Equal(hasStage ? "application/grpc" : "application/grpc-web", seenByEndpoint);
        site.AssertFinds(rule);
    }

    [Fact]
    public async Task A_pipeline_that_is_built_for_each_request_has_nothing_missing()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.Use((context, next) =>
                {
                    var tenant = ((IApplicationBuilder)app).New();
                    tenant.UseSession().Run(next);
                    return tenant.Build()(context);
                });
                app.MapGet("/", (HttpContext http) => http.Session.Id);
            },
            services => services.AddDistributedMemoryCache().AddSession());

        await site.AssertAsync("/", 200, rule: null);
    }

    private static async Task<bool> CanConnectAsync(SmallApp site, string path, string? protocol = null)
    {
        using var socket = new ClientWebSocket();
        socket.Options.Proxy = null;
        if (protocol is not null)
        {
            socket.Options.AddSubProtocol(protocol);
        }

        var address = new UriBuilder(site.Client.BaseAddress!) { Scheme = "ws", Path = path }.Uri;
        return await Record.ExceptionAsync(() => socket.ConnectAsync(address, CancellationToken.None)) is null;
    }

    private sealed class Chat : Hub;
}
