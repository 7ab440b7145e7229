using Yarp.ReverseProxy.Configuration;

namespace Throughline.Inspector.LibraryTests;

/// <summary>The endpoint map, for what packages map or serve.</summary>
public sealed class LibraryEndpointTests
{
    [Fact]
    public async Task A_grpc_service_has_a_row_for_each_method_and_no_catch_all()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.MapGrpcService<LibraryTraceTests.Shelf>(),
            services => services.AddGrpc());

        var rows = await site.EndpointsAsync();

        Assert.Equal(["grpc POST /Shelf/Find: Shelf.Find"], rows.Lines());
        Assert.Equal("LibraryTraceTests.cs", rows[0]["source"]!.Text("file"));
    }

    [Fact]
    public async Task Swagger_is_listed_at_paths_that_answer()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.UseSwagger().UseSwaggerUI(ui => ui.RoutePrefix = "docs"),
            services => services.AddEndpointsApiExplorer().AddSwaggerGen());

        var examples = (await site.EndpointsAsync()).Select(row => row.Text("examplePath")).ToList();

        Assert.Equal(["/docs/index.html", "/swagger/v1/swagger.json"], examples);
        foreach (var path in examples)
        {
            Assert.NotEmpty(await site.Client.GetStringAsync(path));
        }
    }

    [Fact]
    public async Task A_blazor_page_is_named_for_its_component()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.MapRazorComponents<BlazorPage>().AddInteractiveServerRenderMode(),
            services => services.AddRazorComponents().AddInteractiveServerComponents());

        var rows = await site.EndpointsAsync();

        Assert.Contains("blazor GET,POST /not-found: BlazorPage", rows.Lines());
        Assert.All(rows.Lines(), line => Assert.StartsWith("blazor ", line));
    }

    [Fact]
    public async Task The_routes_of_a_proxy_are_listed_as_they_are_at_that_moment()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.MapReverseProxy();
                app.MapForwarder("/direct", "http://127.0.0.1/unused");
            },
            services => services.AddReverseProxy().LoadFromMemory([RouteTo("/old")], [Shop]));
        string[] before = ["proxy ANY /direct: MapForwarder", "proxy ANY /old: MapReverseProxy to shop"];
        Assert.Equal(before, (await site.EndpointsAsync()).Lines());

        site.Services.GetRequiredService<InMemoryConfigProvider>().Update([RouteTo("/new")], [Shop]);

        // The proxy loads its new routes in the background.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while ((await site.EndpointsAsync("?q=/new")).Length == 0)
        {
            await Task.Delay(20, patience.Token);
        }

        Assert.Empty(await site.EndpointsAsync("?q=/old"));
    }

    private static ClusterConfig Shop => new() { ClusterId = "shop" };

    private static RouteConfig RouteTo(string path) =>
        new() { RouteId = path, ClusterId = "shop", Match = new RouteMatch { Path = path } };
}
