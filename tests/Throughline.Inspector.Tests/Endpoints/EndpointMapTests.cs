using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.FileProviders;

namespace Throughline.Inspector.Tests.Endpoints;

public sealed class EndpointMapTests
{
    [Fact]
    public async Task Minimal_apis_have_their_groups_prefix_a_readable_name_and_their_own_line()
    {
        var line = 0;
        await using var site = await SmallApp.StartInspectedAsync(app => line = MapOrders(app));

        var rows = await site.EndpointsAsync();

        string[] expected =
        [
            "minimal-api GET /orders: lambda in EndpointMapTests.MapOrders",
            "minimal-api DELETE /orders/{id:int}: EndpointMapTests.Delete",
            "minimal-api ANY /orders/raw: EndpointMapTests.Raw",
            "fallback ANY /{*path:nonfile}: lambda in EndpointMapTests.MapOrders",
        ];
        Assert.Equivalent(expected, rows.Lines(), strict: true);
        var source = rows.At("/orders")["source"]!;
        Assert.Equal(("EndpointMapTests.cs", $"{line}"), (source.Text("file"), source.Text("line")));
    }

    [Fact]
    public async Task A_conventional_route_gives_each_action_its_real_path()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.MapControllerRoute("default", "{controller:lower=Shelf}/{action=Index}/{id?}");
                app.MapFallbackToController("Index", "Shelf");
            },
            AddShelfController);

        var rows = await site.EndpointsAsync();

        string[] expected =
        [
            "controller POST /shelf/Add/{id?}: ShelfController.Add",
            "controller ANY /shelf/Index/{id?}: ShelfController.Index",
            "controller GET /titles/{year:min(1900)}: ShelfController.Titles",
            "fallback ANY /{*path:nonfile}: MapFallbackToController Shelf.Index",
        ];
        Assert.Equal(expected, rows.Lines());
        Assert.Equal("required", rows[0].Text("antiforgery"));
        Assert.Equal("Index", await site.Client.GetStringAsync(rows[1].Text("examplePath")));
    }

    [Fact]
    public async Task Hubs_and_health_checks_are_named()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.MapHub<ChatHub>("/chat");
                app.MapHealthChecks("/live");
                app.MapFallbackToFile("index.html");
            },
            services => services.AddHealthChecks().Services.AddSignalR());

        string[] expected =
        [
            "hub ANY /chat: ChatHub",
            "hub ANY /chat/negotiate: ChatHub (negotiate)",
            "health-check ANY /live: MapHealthChecks",
            "fallback GET,HEAD /{*path:nonfile}: MapFallbackToFile",
        ];
        Assert.Equal(expected, (await site.EndpointsAsync()).Lines());
    }

    [Fact]
    public async Task What_answers_with_no_endpoint_is_listed_and_its_traces_name_it()
    {
        using var files = new PhysicalFileProvider(AppContext.BaseDirectory);
        await using var site = await SmallApp.StartInspectedAsync(
            app => AddBranches(app, files),
            services => services.AddHealthChecks().Services.AddAuthentication().AddOAuth("Shop", oauth =>
            {
                oauth.ClientId = oauth.ClientSecret = "test";
                oauth.AuthorizationEndpoint = oauth.TokenEndpoint = "http://127.0.0.1/unused";
                oauth.CallbackPath = "/signin-shop";
            }));

        var rows = await site.EndpointsAsync();

        string[] expected =
        [
            "minimal-api GET /admin/v1/users: lambda in EndpointMapTests.AddBranches",
            $"files GET,HEAD /files/{{**path}}: UseStaticFiles from {new DirectoryInfo(files.Root).Name}",
            "files GET,HEAD /folders/{**path}: UseDirectoryBrowser",
            "health-check ANY /health: UseHealthChecks",
            "branch ANY /ping/{**path}: EndpointMapTests.PingAsync",
            "middleware ANY /signin-shop: Sign-in scheme Shop",
            "branch ANY /{**path}: EndpointMapTests.PingAsync (in MapWhen)",
        ];
        Assert.Equal(expected, rows.Lines());
        foreach (var row in rows[..^1])
        {
            await site.TraceAsync(row.Text("examplePath")!);
            var listed = (await site.ApiAsync("traces"))[0]!;
            Assert.Equal((row.Text("route"), row.Text("handler")), (listed.Text("route"), listed.Text("handler")));
        }
    }

    [Fact]
    public async Task A_refused_request_belongs_to_its_endpoint_and_a_miss_to_none()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.MapDelete("/{id}", Delete).RequireAuthorization());

        var refused = await site.Client.DeleteAsync("/1");
        await site.ApiAsync($"traces/{refused.Headers.GetValues("Pipeline-Trace").Single()}");
        await site.TraceAsync("/no/such/path");

        Assert.Equal(HttpStatusCode.Unauthorized, refused.StatusCode);
        Assert.Equal([null, "/{id}"], (await site.ApiAsync("traces")).Items().Select(trace => trace.Text("route")));
    }

    [Fact]
    public async Task An_example_path_meets_the_constraints_or_is_left_out()
    {
        string[] routes =
        [
            "/a/{id:guid}", "/b/{age:int:range(18,30)}", "/c/{code:alpha:length(3)}", "/d/{on:datetime}/{page?}",
            "/e/{sort:regex(^(new|old)$)}", "/f/{name}.{type}", "/g/{**rest}", "/h/{size=10}", "/i j/{flag:bool}",
        ];
        const string Hard = @"/z/{plate:regex(^x\d-y\d$)}";
        await using var site = await SmallApp.StartInspectedAsync(app =>
            Array.ForEach([.. routes, Hard], route => app.MapGet(route, () => route)));

        var rows = await site.EndpointsAsync();

        Assert.Null(rows.At(Hard).Text("examplePath"));
        foreach (var route in routes)
        {
            Assert.Equal(route, await site.Client.GetStringAsync(rows.At(route).Text("examplePath")));
        }
    }

    [Theory]
    [InlineData("?q=RAW", "/orders/raw")]
    [InlineData("?q=/orders&method=delete", "/orders/raw /orders/{id:int}")]
    [InlineData("?access=protected", "/orders/{id:int}")]
    public async Task The_list_is_filtered(string query, string routes)
    {
        await using var site = await SmallApp.StartInspectedAsync(app => MapOrders(app));

        Assert.Equal(routes.Split(' '), (await site.EndpointsAsync(query)).Select(row => row.Text("route")));
    }

    [Fact]
    public async Task A_misspelt_access_is_refused()
    {
        await using var site = await SmallApp.StartInspectedAsync(app => MapOrders(app));

        var response = await site.SendAsync("/_pipeline/api/endpoints?access=open");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("anonymous, protected or unknown", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task UseMvc_is_said_to_be_unlisted_whatever_the_filter()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app => app.UseMvc(),
            services => services.AddControllers(mvc => mvc.EnableEndpointRouting = false));

        var row = Assert.Single(await site.EndpointsAsync("?access=anonymous"));

        Assert.StartsWith("Could not list the routes of UseMvc", row.Text("handler"));
        Assert.Equal("unknown", row.Text("access"));
    }

    [Fact]
    public async Task An_endpoint_that_cannot_be_read_leaves_a_row_that_says_so()
    {
        await using var site = await SmallApp.StartInspectedAsync(app => app.MapGet("/{id:nosuch}", Delete));

        var row = Assert.Single(await site.EndpointsAsync());

        Assert.Equal("Could not list the endpoint /{id:nosuch}", row.Text("handler"));
        Assert.Contains("nosuch", row["accessFrom"]![0]!.ToString());
    }

    /// <returns>The line of the first lambda.</returns>
    private static int MapOrders(WebApplication app)
    {
        var orders = app.MapGroup("/orders");
        var line = ThisLine() + 1;
        orders.MapGet("/", async () => await Task.FromResult("All"));
        orders.MapDelete("/{id:int}", Delete).RequireAuthorization();
        orders.Map("/raw", Raw);
        app.MapFallback(() => "Nothing");
        return line;

        static Task Raw(HttpContext http) => http.Response.WriteAsync("Raw");
    }

    private static void AddBranches(WebApplication app, IFileProvider files)
    {
        app.UseStaticFiles(new StaticFileOptions { FileProvider = files, RequestPath = "/files" });
        app.UseDirectoryBrowser(new DirectoryBrowserOptions { FileProvider = files, RequestPath = "/folders" });
        app.UseHealthChecks("/health");
        app.Map("/ping", ping => ping.Run(PingAsync));
        app.MapWhen(http => http.Request.Query.ContainsKey("ping"), ping => ping.Run(PingAsync));
        app.Map("/admin", admin => admin.Map("/v1", first => first
            .UseRouting()
            .UseEndpoints(endpoints => endpoints.MapGet("/users", () => "Users"))));
    }

    private static void AddShelfController(IServiceCollection services) => services
        .AddRouting(routing => routing.ConstraintMap["lower"] = typeof(LowerCase))
        .AddControllersWithViews(mvc => mvc.Filters.Add<AutoValidateAntiforgeryTokenAttribute>())
        .ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new OnlyShelf()));

    private static int ThisLine([CallerLineNumber] int line = 0) => line;

    private static string Delete(int id) => $"Deleted {id}";

    private static Task PingAsync(HttpContext http) => http.Response.WriteAsync("Pong");

    public sealed class ChatHub : Hub;

    /// <summary>Nested, so that no other test's app finds it.</summary>
    public sealed class ShelfController : ControllerBase
    {
        public IActionResult Index() => Content("Index");

        [HttpPost]
        public IActionResult Add() => NoContent();

        [HttpGet("/titles/{year:min(1900)}")]
        public IActionResult Titles(int year) => Ok(year);
    }

    private sealed class OnlyShelf : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            feature.Controllers.Add(typeof(ShelfController).GetTypeInfo());
        }
    }

    private sealed class LowerCase : IOutboundParameterTransformer
    {
        public string? TransformOutbound(object? value) => value?.ToString()?.ToLowerInvariant();
    }
}
