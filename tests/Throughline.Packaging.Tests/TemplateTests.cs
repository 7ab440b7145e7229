using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Throughline.Packaging.Tests;

public sealed class TemplateTests(LocalFeed feed) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task A_clone_gives_a_renamed_solution_that_takes_ordinary_code_and_passes_its_tests()
    {
        var app = await GeneratedApp.CreateAsync(_folder, Repository.Root, "Acme", "Acme");

        Assert.True(File.Exists(Path.Combine(app.Root, "src", "Acme.Hosting", "Acme.Hosting.csproj")));
        Assert.False(Directory.Exists(Path.Combine(app.Root, "src", "Throughline.Tool")));
        AssertIsRenamed(app, "Acme", "Acme", [".config", "deploy", "docs", "samples", "src", "tests"]);

        app.FollowTheStartersReadme(stopAt: "## Add a form");
        app.FollowTheWorkedExample();
        app.AddOrdinaryCode();
        await app.DotnetAsync("tool", "restore");
        await app.DotnetAsync("restore");
        await app.DotnetAsync(
            "ef", "migrations", "add", "AddProducts", "--project", "src/Acme", "--context", "SqliteDb");
        await app.DotnetAsync(
            "ef", "migrations", "add", "AddProducts", "--project", "src/Acme", "--context", "PostgresDb", "--no-build");

        await AssertRunsAsync(app, "Acme", async visitor =>
        {
            var chapter = await visitor.GetAsync("/en/articles/routing");
            Assert.Equal(HttpStatusCode.OK, chapter.Status);
            Assert.Contains("#:sdk Microsoft.NET.Sdk.Web", chapter.Text(".prose"));
            var picture = await visitor.GetAsync(chapter.Find(".prose img").GetAttribute("src")!);
            Assert.Equal("image/svg+xml", picture.MediaType);
            await GeneratedApp.AssertAdditionsWorkAsync(visitor);

            var notes = (await visitor.RegisterAsync()).Link(".masthead a[href$=notes]");
            Assert.Equal(["Buy tea"], (await visitor.SubmitAsync(notes, new { text = "Buy tea" })).Texts("main > p"));
            Assert.Equal("Buy tea", (string?)(await visitor.SubmitAsync("/en/account/data")).Json["notes"]![0]);
        });
        await AssertHidesItsSourceInProductionAsync(app);
        await AssertPassesAsync(app, "Acme", digits: 3);
    }

    [Fact]
    public async Task The_packed_template_gives_a_solution_with_no_guide_or_hosting_under_an_awkward_name()
    {
        var app = await GeneratedApp.CreateAsync(
            _folder, await PackAsync(), "my-blog.Web", "myblog.Web", "--no-guide", "--no-hosting");

        var packages = await File.ReadAllTextAsync(Path.Combine(app.Root, "Directory.Packages.props"));
        Assert.DoesNotMatch("Redis|Azure|Autofac|Lamar|OpenTelemetry", packages);
        Assert.Equal("", app.Find(@"(?i)guide|guía"));
        AssertIsRenamed(app, "my-blog.Web", "myblog.Web", [".config", "deploy", "docs", "src", "tests"]);

        await AssertRunsAsync(app, "my-blog.Web", async visitor =>
        {
            Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/en/articles/routing")).Status);
            Assert.Equal("my-blog.Web", (await visitor.GetAsync("/en")).Heading);
        });
        await AssertPassesAsync(app, "myblog.Web", digits: 3);
    }

    [Fact]
    public async Task The_starter_is_small_has_no_blog_and_takes_what_its_readme_adds()
    {
        var app = await GeneratedApp.CreateAsync(_folder, await PackAsync(), "Shop", "Shop", "--starter");

        var written = app.Files
            .Where(file => !file.Contains("Migrations") && !file.EndsWith(".ico", StringComparison.Ordinal));
        Assert.InRange(written.Sum(file => File.ReadLines(file).Count()), 1000, 10_000);
        Assert.Single(
            app.Files,
            file => file.Contains("Migrations") && file.EndsWith(".Designer.cs", StringComparison.Ordinal));
        Assert.Equal("", app.Find("(?i)article|artículo|guide|markdown|inspector|npgsql|grpc|redis|AddHostingChoices"));
        Assert.Contains("README.md", app.Find("`throughline check --project src/Shop`"));
        Assert.Equal("", app.Find("Downloads|Interceptor|LastingConnection"));
        AssertIsRenamed(app, "Shop", "Shop", [".config", "src", "tests"]);
        await AssertPassesAsync(app, "Shop", digits: 2);
        await AssertListsItsAccessAsync(app);

        app.FollowTheStartersReadme();
        app.AddOrdinaryCode();
        await app.DotnetAsync("tool", "restore");
        await app.DotnetAsync("ef", "migrations", "add", "AddProducts", "--project", "src/Shop");

        await AssertRunsAsync(app, "Shop", async visitor =>
        {
            await GeneratedApp.AssertAdditionsWorkAsync(visitor);

            Assert.False((await visitor.GetAsync("/en")).Has("a[href='/first']"));
            await StarterRecipes.AssertTenantsAreKeptApartAsync(visitor);
            await visitor.RegisterAsync("first");
            await StarterRecipes.AssertFormAndApiWorkAsync(visitor);
            await visitor.LogOutAsync();
            Assert.True((await visitor.GetAsync("/en")).Has("a[href='/first']"));
        });
        Assert.True(File.Exists(Path.Combine(app.Root, "tests", "Shop.IntegrationTests", "ReviewTests.cs")));
        await AssertPassesAsync(app, "Shop", digits: 2);
    }

    public void Dispose() => _folder.Dispose();

    private static void AssertIsRenamed(GeneratedApp app, string name, string project, string[] folders)
    {
        Assert.Equal(
            folders,
            Directory.GetDirectories(app.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Equal("", app.Find(@"\bWebApp(?!lication)|#if \(|#endif(-->|\*)"));
        Assert.Empty(Directory.GetDirectories(app.Root, "Compatibility", SearchOption.AllDirectories));
        Assert.DoesNotContain("<Version>", File.ReadAllText(Path.Combine(app.Root, "Directory.Build.props")));
        Assert.NotEqual(
            SecretsId(Path.Combine(Repository.SiteProject, "WebApp.csproj")),
            SecretsId(Path.Combine(app.Source, $"{project}.csproj")));
        Assert.Contains(
            $"Name = \"{name}\"",
            File.ReadAllText(Path.Combine(app.Source, "Core", "Host", "SiteOptions.cs")));
    }

    private static async Task AssertRunsAsync(GeneratedApp app, string name, Func<Visitor, Task> check)
    {
        Assert.Contains(" 0 Warning(s)", await app.DotnetAsync("build", "-p:NuGetAudit=false"));

        await using var server = app.Start();
        var visitor = await server.NewVisitorAsync();
        Assert.Equal(name, (await visitor.OpenAsync("/")).Text(".brand"));
        await check(visitor);
    }

    private static async Task AssertHidesItsSourceInProductionAsync(GeneratedApp app)
    {
        await using var server = app.Start("Production");
        var visitor = await server.NewVisitorAsync();
        var chapter = await visitor.GetAsync("/en/articles/routing");

        Assert.Contains("shown only in the Development environment", chapter.Text(".prose"));
        Assert.DoesNotContain("#:sdk Microsoft.NET.Sdk.Web", chapter.Text(".prose"));
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/guide/source/Program.cs")).Status);
    }

    /// <param name="digits">How many digits the count of passed tests has at least.</param>
    private static async Task AssertPassesAsync(GeneratedApp app, string project, int digits)
    {
        // The inspector's own tests and the browser's are copied unchanged, and have run in this repository.
        var output = await app.DotnetAsync("test", $"tests/{project}.IntegrationTests");
        Assert.Matches($@"Passed!.*Passed: +\d{{{digits}}}.*{Regex.Escape(project)}\.IntegrationTests", output);
    }

    private async Task AssertListsItsAccessAsync(GeneratedApp app)
    {
        // The requests would use up the limits and fill the database of the rest of the test.
        string[] settings = ["--RateLimits:Enabled=false", $"--Data:Directory={_folder["data"]}"];
        await using var server = app.Start("Development", settings);
        await ListedAccess.AssertIsTrueAsync(feed.Tool, app.Source, server, settings);
    }

    private static string SecretsId(string project) =>
        XDocument.Load(project).Descendants("UserSecretsId").Single().Value;

    private async Task<string> PackAsync()
    {
        var template = Path.Combine(Repository.Root, "template");
        await Command.SucceedAsync(
            "dotnet", "pack", template, "--output", _folder["feed"], "--artifacts-path", _folder["build"]);
        return Directory.GetFiles(_folder["feed"]).Single();
    }
}
