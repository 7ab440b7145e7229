using System.Reflection;

namespace WebApp.IntegrationTests.Published;

[Trait("Speed", "Slow")]
public sealed class PublishTests
{
    [Fact]
    public async Task The_published_site_has_no_view_files_or_compiler_and_serves_from_any_directory()
    {
        var assembly = await PublishedSite.AssemblyAsync();
        using var data = new TempFolder();
        await using var server = new ServerProcess(assembly, $"--Data:Directory={data.Path}");
        var visitor = await server.NewVisitorAsync();

        var page = await visitor.GetAsync("/es/about");
        var styles = await visitor.GetAsync(page.Link("link[rel=stylesheet]"), ("Accept-Encoding", "br"));

        Assert.Equal("Acerca de este sitio", page.Heading);
        Assert.Equal(
            ("br", "max-age=31536000, immutable"),
            (styles.Header("Content-Encoding"), styles.Header("Cache-Control")));
        Assert.DoesNotContain(
            Directory.GetFiles(Path.GetDirectoryName(assembly)!, "*", SearchOption.AllDirectories),
            file => file.EndsWith(".cshtml", StringComparison.Ordinal)
                || file.Contains("CodeAnalysis")
                || file.Contains("RuntimeCompilation"));
    }

    [Fact]
    public async Task The_published_site_has_no_assembly_that_would_shut_out_the_runtimes_patches()
    {
        var published = Path.GetDirectoryName(await PublishedSite.AssemblyAsync())!;
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var aspNetCore = Path.GetDirectoryName(typeof(Microsoft.AspNetCore.Http.HttpContext).Assembly.Location)!;

        var shared = Directory.GetFiles(runtime, "*.dll").Concat(Directory.GetFiles(aspNetCore, "*.dll"));

        // Of two copies the newer is loaded, so a patch overtakes one of the same major version, but never a later one.
        Assert.DoesNotContain(shared, file =>
        {
            var copy = Path.Combine(published, Path.GetFileName(file));
            return File.Exists(copy)
                && AssemblyName.GetAssemblyName(copy).Version > AssemblyName.GetAssemblyName(file).Version;
        });
    }

    [Fact]
    public async Task The_published_site_has_its_styles_in_Development()
    {
        // A copy to a server gives a file a new date, and reloading would take that for an edit.
        var assembly = await PublishedSite.AssemblyAsync();
        var file = Path.Combine(Path.GetDirectoryName(assembly)!, "wwwroot", "css", "site.css");
        File.SetLastWriteTimeUtc(file, DateTime.UtcNow);
        using var data = new TempFolder();
        await using var server = new ServerProcess(
            assembly,
            $"--Data:Directory={data.Path}",
            "--environment=Development");
        var visitor = await server.NewVisitorAsync();
        var page = await visitor.GetAsync("/en/about");

        var styles = await visitor.GetAsync(page.Link("link[rel=stylesheet]"), ("Accept-Encoding", "gzip, br"));

        Assert.Equal("br", styles.Header("Content-Encoding"));
        Assert.Equal(await File.ReadAllTextAsync(file), styles.Body);
    }

    [Fact]
    public async Task The_published_site_shows_its_own_source_in_the_inspector()
    {
        using var data = new TempFolder();
        await using var server = new ServerProcess(
            await PublishedSite.AssemblyAsync(),
            $"--Data:Directory={data.Path}",
            "--environment=Development");

        var pipeline = (await (await server.NewVisitorAsync()).GetAsync("/_pipeline/api/pipeline")).Json;

        var routing = pipeline["stages"]!.AsArray().Single(stage => (string?)stage!["name"] == "Routing")!;
        Assert.Equal("app.UseRouting();", (string?)pipeline["lines"]![(int)routing["source"]!["line"]! - 1]);
    }

    [Fact]
    public async Task A_mistake_in_a_view_fails_the_build()
    {
        using var scratch = new TempFolder();
        var view = scratch.Write("Broken.cshtml", "@model WebApp.Articles.ArticlePage\n@Model.NoSuchProperty");
        var addView = scratch.Write(
            "view.targets",
            $"""<Project><ItemGroup><Content Include="{view}" Link="Views/Broken.cshtml" /></ItemGroup></Project>""");

        // A configuration of its own keeps this build away from the files of the real ones.
        var build = await Command.RunAsync(
            "dotnet", "build", Repository.SiteProject, "--no-restore", "-c", "BrokenView",
            "-p:RunAnalyzers=false",
            $"-p:CustomAfterMicrosoftCommonTargets={addView}");

        Assert.NotEqual(0, build.ExitCode);
        Assert.Matches("Broken.cshtml.*NoSuchProperty", build.Output);
    }
}
