using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.FileProviders;

namespace Throughline.Inspector.Tests.Causes;

public sealed class RouteCauseTests : IDisposable
{
    private const string AGuid = "0f8fad5b-d9cb-469f-a165-70867728950e";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public RouteCauseTests()
    {
        string[] files = ["chair.ktx2", "index.html", "img/Logo.png", "../notes.txt"];
        Directory.CreateDirectory(Path.Combine(WebRoot, "img"));
        Array.ForEach(files, file => File.WriteAllText(Path.Combine(WebRoot, file), "text"));
    }

    private string WebRoot => Path.Combine(_folder.FullName, "wwwroot");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("/invoices/2041", "route-constraint", "\"2041\" is not a guid", $"/invoices/{AGuid}")]
    [InlineData("/order/1", "route-typo", "/orders/{id} (RouteCauseTests.cs:", "/orders/1")]
    [InlineData("/orders", "route-segment", "must give {id}", "/orders/1")]
    [InlineData("/orders//1", "route-slash", "two slashes", "/orders/1")]
    [InlineData("/stock", "route-prefix", "lacks /api", "/api/stock")]
    [InlineData("/api/api/stock", "route-prefix", "/api twice", "/api/stock")]
    [InlineData("/shop/cart", "route-prefix", "/shop is the path base", "/shop/shop/cart")]
    [InlineData("/Desk/ListAsync", "route-suffix", "trims Async", "/Desk/List")]
    [InlineData("/Staff/Rota", "route-area", "in the area Admin", "/Admin/Staff/Rota")]
    [InlineData("/Sales/Latest", "route-attribute", "by that route alone", "/sales")]
    [InlineData("/Cellar/List", "controller-not-public", "CellarController", "/Desk/List")]
    [InlineData("/stored/2", "endpoint-not-found", "answered 404 itself", "/stored/1")]
    [InlineData("/twin/1", "route-ambiguous", "and /twin/{name}", "/orders/1")]
    [InlineData("/chair.ktx2", "file-type", "no content type for .ktx2", "/index.html")]
    [InlineData("/wwwroot/index.html", "file-prefix", "no /wwwroot", "/index.html")]
    [InlineData("/notes.txt", "file-outside-web-root", "outside the web root", "/index.html")]
    [InlineData("/img/", "file-default", "no default file", "/img/Logo.png")]
    [InlineData("/", "file-default", "holds index.html", "/index.html")]
    public async Task A_wrong_path_gets_its_cause(string path, string kind, string words, string mendedPath)
    {
        await using var app = await StartAsync(Shop);

        AssertCause(await app.TraceAsync(path), kind, words);
        AssertOrdinary(await app.TraceAsync(mendedPath));
    }

    [Fact]
    public async Task A_path_that_is_like_no_route_has_no_cause()
    {
        await using var app = await StartAsync(Shop);

        Assert.Empty((await app.TraceAsync("/nothing/like/it"))["causes"].Items());
    }

    [Fact]
    public async Task A_wrong_method_or_host_is_named()
    {
        await using var app = await StartAsync(Shop);

        AssertCause(await app.TraceAsync("/api/buy"), "route-method", "takes POST, and the request was GET");
        AssertCause(await app.TraceAsync("/office"), "route-host", "office.example.test");
        AssertOrdinary(await app.TraceAsync("/office", null, ("Host", "office.example.test")));
    }

    [Theory]
    [InlineData("/api/buy")]
    [InlineData("/sales")]
    public async Task An_endpoint_that_binds_json_says_what_it_got(string path)
    {
        await using var app = await StartAsync(Shop);
        var form = new FormUrlEncodedContent([new("Item", "teapot")]);

        AssertCause(await app.TraceAsync(path, form), "content-type", "application/json, and got a form");
        await app.SendAsync(path, new ByteArrayContent("{}"u8.ToArray()));
        AssertCause(await app.LatestTraceAsync(), "content-type", "no Content-Type");
        AssertOrdinary(await app.TraceAsync(path, JsonContent.Create(new Sale("teapot"))));
    }

    [Fact]
    public async Task A_file_in_another_letter_case_is_found()
    {
        Assert.SkipWhen(File.Exists(Path.Combine(WebRoot, "INDEX.html")), "This file system ignores letter case.");
        await using var app = await StartAsync(Shop);

        AssertCause(await app.TraceAsync("/IMG/logo.png"), "file-case", "/img/Logo.png");
    }

    [Fact]
    public async Task A_file_is_not_served_to_a_post()
    {
        await using var app = await StartAsync(Shop);

        AssertCause(await app.TraceAsync("/index.html", new StringContent("")), "file-method", "not POST");
        AssertOrdinary(await app.TraceAsync("/index.html"));
    }

    [Fact]
    public async Task A_file_that_a_route_hides_is_found()
    {
        static void FilesAndRoute(WebApplication app)
        {
            app.UseStaticFiles();
            app.MapGet("/{slug}", () => Results.NotFound());
        }

        await using var wrong = await StartAsync(FilesAndRoute);
        await using var mended = await StartAsync(app =>
        {
            FilesAndRoute(app);
            app.UseRouting();
        });

        AssertCause(await wrong.TraceAsync("/index.html"), "file-behind-route", "/{slug}");
        AssertOrdinary(await mended.TraceAsync("/index.html"));
    }

    [Fact]
    public async Task A_file_that_the_build_did_not_list_is_found()
    {
        var manifest = Path.Combine(_folder.FullName, "endpoints.json");
        File.WriteAllText(manifest, """
            { "Version": 1, "ManifestType": "Publish", "Endpoints": [{
                "Route": "index.html", "AssetFile": "index.html", "Selectors": [], "EndpointProperties": [],
                "ResponseHeaders": [
                    { "Name": "Content-Length", "Value": "4" },
                    { "Name": "Content-Type", "Value": "text/html" },
                    { "Name": "ETag", "Value": "\"1\"" },
                    { "Name": "Last-Modified", "Value": "Mon, 01 Jan 2024 00:00:00 GMT" }]
            }] }
            """);
        await using var wrong = await StartAsync(app => app.MapStaticAssets(manifest));
        await using var mended = await StartAsync(app =>
        {
            app.UseStaticFiles();
            app.MapStaticAssets(manifest);
        });

        AssertCause(await wrong.TraceAsync("/img/Logo.png"), "file-not-in-build", "only what the build listed");
        AssertOrdinary(await wrong.TraceAsync("/index.html"));
        AssertOrdinary(await mended.TraceAsync("/img/Logo.png"));
    }

    [Theory]
    [InlineData("/sales", "never-mapped", "SalesController.Latest")]
    [InlineData("/Admin/Staff/Rota", "never-mapped", "StaffController.Rota")]
    [InlineData("/index.html", "file-no-stage", "no stage that serves files")]
    public async Task A_missing_call_is_named(string path, string kind, string words)
    {
        await using var app = await StartAsync(app => app.MapGet("/hello", () => "Hello"));

        AssertCause(await app.TraceAsync(path), kind, words);
    }

    [Fact]
    public async Task A_status_page_does_not_hide_the_cause()
    {
        await using var app = await StartAsync(app =>
        {
            app.UseStatusCodePagesWithReExecute("/api/stock");
            Shop(app);
        });

        AssertCause(await app.TraceAsync("/invoices/2041"), "route-constraint", "is not a guid");
    }

    [Fact]
    public async Task A_fallback_says_which_route_lost()
    {
        await using var app = await StartAsync(app =>
        {
            Shop(app);
            app.MapFallbackToFile("index.html");
        });

        AssertCause(await app.TraceAsync("/api/stok"), "fallback-won", "/api/stock (");
        AssertCause(await app.TraceAsync("/api/buy"), "fallback-won", "it takes POST");
        AssertCause(await app.TraceAsync("/api/unheard/of"), "fallback-won", "with HTML");
        AssertCause(await app.TraceAsync("/unheard/of", new StringContent("")), "fallback-method", "not take POST");
        AssertOrdinary(await app.TraceAsync("/stock", null, ("Accept", "text/html")));
    }

    private static void Shop(WebApplication app)
    {
        app.UsePathBase("/shop");
        app.UseStaticFiles();
        app.UseRouting();
        app.MapGet("/invoices/{id:guid}", (Guid id) => id);
        app.MapGet("/orders/{id}", (string id) => id);
        app.MapGet("/api/stock", () => "Plenty");
        app.MapGet("/shop/cart", () => "Empty");
        app.MapGet("/office", () => "Open").RequireHost("office.example.test");
        app.MapGet("/stored/{id}", (int id) => id == 1 ? Results.Ok() : Results.NotFound());
        app.MapPost("/api/buy", (Sale sale) => sale);
        Array.ForEach(["/twin/{id}", "/twin/{name}"], route => app.MapGet(route, () => "Twin"));
        app.MapControllerRoute("areas", "{area:exists}/{controller}/{action}");
        app.MapDefaultControllerRoute();
    }

    private Task<SmallApp> StartAsync(Action<WebApplication> pipeline) => SmallApp.StartInspectedAsync(
        app =>
        {
            app.Environment.WebRootFileProvider = new PhysicalFileProvider(WebRoot);
            app.Environment.ContentRootFileProvider = new PhysicalFileProvider(_folder.FullName);
            pipeline(app);
        },
        services => services.AddControllers().ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.FeatureProviders.Add(new OnlyThese());
        }));

    private static void AssertCause(JsonNode trace, string kind, string words)
    {
        var cause = trace["causes"].Items().FirstOrDefault(item => item.Text("kind") == kind);
        Assert.True(cause is not null, $"No {kind} in: {trace["summary"]}");
        Assert.Contains(words, cause.Text("message"));
    }

    private static void AssertOrdinary(JsonNode trace)
    {
        Assert.Equal("200", trace.Text("status"));
        Assert.Empty(trace["causes"].Items());
    }

    public sealed record Sale(string Item);

    [ApiController]
    [Route("sales")]
    public sealed class SalesController : ControllerBase
    {
        [HttpGet]
        public IActionResult Latest() => Ok();

        [HttpPost]
        public IActionResult Add(Sale sale) => Ok(sale);
    }

    public sealed class DeskController : ControllerBase
    {
        public Task<OkResult> ListAsync() => Task.FromResult(Ok());
    }

    [Area("Admin")]
    public sealed class StaffController : ControllerBase
    {
        public IActionResult Rota() => Ok();
    }

    internal sealed class CellarController : ControllerBase;

    private sealed class OnlyThese : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Add(typeof(SalesController).GetTypeInfo());
            feature.Controllers.Add(typeof(DeskController).GetTypeInfo());
            feature.Controllers.Add(typeof(StaffController).GetTypeInfo());
        }
    }
}
