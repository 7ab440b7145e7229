namespace Throughline.Packaging.Tests;

/// <summary><c>dotnet new throughline --minimal</c>, and the steps in its README.</summary>
public sealed class MinimalAppTests(LocalFeed feed) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task The_packed_minimal_app_passes_its_tests_starts_and_has_no_findings()
    {
        var template = Path.Combine(Repository.Root, "template");
        await Command.SucceedAsync(
            "dotnet", "pack", template, "--output", _folder["feed"], "--artifacts-path", _folder["build"]);
        var package = Directory.GetFiles(_folder["feed"]).Single();
        var app = await GeneratedApp.CreateAsync(_folder, package, "Shop", "Shop", "--minimal");
        Assert.Equal("", app.Find(@"\bWebApp(?!lication)|Throughline"));

        var tests = await app.DotnetAsync("test", "-p:NuGetAudit=false");
        Assert.Matches(@"Passed!.*Passed: +\d\d.*Shop\.Tests", tests);
        Assert.DoesNotContain(": warning ", tests);

        var database = $"--ConnectionStrings:DefaultConnection=Data Source={_folder["shop.db"]}";
        foreach (var environment in new[] { "Development", "Production" })
        {
            var check = await feed.Tool.CheckAsync(
                app.Source, "--no-build", "--environment", environment, "--format", "json", "--", database);
            check.AssertExitCode(0);
            Assert.True(check.Json["findings"]!.AsArray().Count == 0, check.Output);
        }

        await using var server = Start(app.Source, "Shop", "--environment=Development", database);
        var visitor = await server.NewVisitorAsync();
        Assert.Equal("Shop", (await visitor.GetAsync("/en")).Text(".brand"));
        Assert.Equal("es", (await visitor.GetAsync("/es")).Language);
        Assert.Equal(12, (await visitor.GetAsync("/")).Texts(".features h2").Length);
        await ListedAccess.AssertIsTrueAsync(feed.Tool, app.Source, server, database);
    }

    [Fact]
    public async Task Minimal_overrides_the_other_options_and_is_at_most_1500_lines()
    {
        var app = await GeneratedApp.CreateAsync(
            _folder, Repository.Root, "Shop", "Shop", "--minimal", "--starter", "--no-guide");

        Assert.Equal(
            [".config", ".gitignore", "README.md", "Shop.slnx", "src", "tests"],
            Directory.GetFileSystemEntries(app.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Equal("", app.Find(@"^src.Shop.Core|app\.db$"));

        var written = app.Files.Where(file => !file.Contains("Migrations"));
        Assert.InRange(written.Sum(file => File.ReadLines(file).Count()), 1000, 1500);
        Assert.InRange(File.ReadLines(Path.Combine(app.Source, "Program.cs")).Count(), 80, 110);
    }

    [Fact]
    public async Task The_readme_brings_the_features_into_a_fresh_mvc_app()
    {
        var app = Directory.CreateDirectory(_folder["app"]).FullName;
        await new ReadmeSteps(Path.Combine(Repository.Root, "template", "minimal"), app).FollowAsync();

        var database = $"--ConnectionStrings:DefaultConnection=Data Source={Path.Combine(app, "app.db")}";
        await using (var development = Start(app, "MyApp", "--environment=Development", database))
        {
            await AssertPagesWorkAsync(await development.NewVisitorAsync());
            await AssertAUserCanChooseAVanityUrlAsync(await development.NewVisitorAsync());
        }

        // With no tables in its database, a profile throws.
        var emptyDatabase = "--ConnectionStrings:DefaultConnection=Data Source=:memory:";
        await using var broken = Start(app, "MyApp", "--environment=Production", emptyDatabase);
        var failed = await (await broken.NewVisitorAsync()).GetAsync("/es/profile/details/ada");
        Assert.Equal((HttpStatusCode.InternalServerError, "Algo ha fallado"), (failed.Status, failed.Heading));
    }

    public void Dispose() => _folder.Dispose();

    private static ServerProcess Start(string project, string name, params string[] arguments) => new(
        Path.Combine(project, "bin", "Debug", "net10.0", $"{name}.dll"),
        [$"--contentRoot={project}", .. arguments]);

    private static async Task AssertPagesWorkAsync(Visitor visitor)
    {
        var home = await visitor.GetAsync("/", ("Accept-Encoding", "br"));
        Assert.Equal((HttpStatusCode.OK, "Welcome"), (home.Status, home.Heading));
        Assert.Equal("br", home.Header("Content-Encoding"));
        Assert.Equal("Ada Lovelace", home.Text(".profiles a"));
        Assert.True((await visitor.GetAsync("/")).IsCacheHit);

        Assert.Equal("text/css", (await visitor.GetAsync("/css/site.css")).MediaType);
        Assert.Equal("Ada Lovelace", (await visitor.GetAsync("/ada")).Heading);
        Assert.Equal("es", (await visitor.GetAsync("/es")).Language);

        var missing = await visitor.GetAsync("/es/missing");
        Assert.Equal((HttpStatusCode.NotFound, "Página no encontrada"), (missing.Status, missing.Heading));
    }

    private static async Task AssertAUserCanChooseAVanityUrlAsync(Visitor visitor)
    {
        var login = await visitor.OpenAsync("/es/profile/edit");
        Assert.Equal("Log in", login.Heading);

        // This template asks for a confirmed email, and shows the link because it cannot send one.
        var registration = await visitor.GetAsync("/Identity/Account/Register");
        var registered = await SubmitAccountFormAsync(visitor, registration);
        await visitor.GetAsync(registered.Link("#confirm-link"));
        Assert.Equal("Tu perfil", (await SubmitAccountFormAsync(visitor, login)).Heading);

        var form = new { DisplayName = "Grace", VanityName = "grace" };
        var saved = await visitor.SubmitAsync("/es/profile/edit", form);
        Assert.Equal("Tu perfil se ha guardado.", saved.Flash);

        var profile = await visitor.GetAsync("/grace");
        Assert.Equal("Grace", profile.Heading);
        Assert.Null(profile.Flash);
    }

    // Identity's fields have dots in their names, which an anonymous object cannot give.
    private static async Task<Page> SubmitAccountFormAsync(Visitor visitor, Page page)
    {
        page.Find("[name='Input.Email']").SetAttribute("value", visitor.Email);
        foreach (var password in page.Html.QuerySelectorAll("[type=password]"))
        {
            password.SetAttribute("value", "Correct-horse-1");
        }

        return await visitor.FollowAsync(await visitor.PostAsync(page));
    }
}
