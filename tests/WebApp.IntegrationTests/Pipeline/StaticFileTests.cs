using Microsoft.AspNetCore.Hosting;

namespace WebApp.IntegrationTests.Pipeline;

public sealed class StaticFileTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Assets_are_fingerprinted_precompressed_and_immutable()
    {
        var visitor = site.NewVisitor();
        var url = (await visitor.GetAsync("/en")).Link("link[rel=stylesheet]");

        var asset = await visitor.GetAsync(url, ("Accept-Encoding", "gzip"));

        Assert.Matches(@"^/css/site\.\w{10}\.css$", url);
        Assert.Contains("immutable", asset.Header("Cache-Control"));
        Assert.Equal("gzip", asset.Header("Content-Encoding"));
        Assert.Contains(":root", asset.Body);

        // Compression on the fly cannot know the length in advance.
        Assert.NotNull(asset.Header("Content-Length"));
    }

    [Theory]
    [InlineData("Development", HttpStatusCode.OK)]
    [InlineData("Staging", HttpStatusCode.NotFound)]
    [InlineData("Production", HttpStatusCode.NotFound)]
    public async Task An_asset_added_since_the_build_shows_only_in_Development(
        string environment,
        HttpStatusCode status)
    {
        await using var changed = new SiteWithOwnWebRoot { Environment = environment };
        changed.Folder.Write("wwwroot/css/added.css", "p { color: red }");

        var asset = await changed.NewVisitor().GetAsync("/css/added.css");

        Assert.Equal(status, asset.Status);
    }

    [Fact]
    public async Task Downloads_are_served_and_revalidated()
    {
        var visitor = site.NewVisitor();

        var file = await visitor.GetAsync("/downloads/pipeline-order.txt");
        Assert.StartsWith("The order of an ASP.NET Core pipeline", file.Body);

        var again = await visitor.GetAsync("/downloads/pipeline-order.txt", ("If-None-Match", file.Header("ETag")!));
        Assert.Equal(HttpStatusCode.NotModified, again.Status);
    }

    [Fact]
    public async Task A_download_costs_no_routing()
    {
        await using var logged = new Site { ["Logging:LogLevel:Microsoft.AspNetCore.Routing"] = "Debug" };
        bool Routed(string path) => logged.Logs.Lines.Any(line =>
            line.Category.EndsWith("DfaMatcher", StringComparison.Ordinal) && line.Message.Contains(path));

        await logged.NewVisitor().GetAsync("/downloads/pipeline-order.txt");
        await logged.NewVisitor().GetAsync("/robots.txt");

        Assert.Equal((false, true), (Routed("/downloads"), Routed("/robots.txt")));
    }

    [Fact]
    public async Task The_downloads_folder_can_be_browsed_in_the_visitors_language()
    {
        var visitor = site.NewVisitor();
        visitor.Client.DefaultRequestHeaders.Add("Accept-Language", "es");

        var listing = await visitor.OpenAsync("/downloads");

        Assert.Equal(("/downloads/", "Descargas"), (listing.Path, listing.Heading));
        Assert.Equal(["samples/", "pipeline-order.txt"], listing.Texts(".rows a"));
    }

    [Theory]
    [InlineData("/css")]
    [InlineData("/appsettings.json")]
    [InlineData("/downloads/..%2Fappsettings.json")]
    [InlineData("/App_Data/site.db")]
    public async Task Nothing_else_on_disk_is_served(string path) =>
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync(path)).Status);

    private sealed class SiteWithOwnWebRoot : Site
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            base.ConfigureWebHost(builder);
            builder.UseWebRoot(Folder["wwwroot"]);
        }
    }
}
