namespace Throughline.Packaging.Tests;

/// <summary>The tool on apps exactly as <c>dotnet new</c> makes them.</summary>
public sealed class ToolOnTemplatesTests(LocalFeed feed) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("mvc", "/Home/Privacy", "Routing")]
    [InlineData("blazor", "/weather", "Antiforgery")]
    [InlineData("webapiaot", "/todos", null)]
    [InlineData("grpc", "/", null)]
    public async Task A_stock_template_is_clean_is_traced_and_is_left_unchanged(
        string template, string path, string? ownStage)
    {
        var app = _folder.Path;
        await Command.SucceedAsync("dotnet", "new", template, "--name", "Fresh", "--output", app, "--no-restore");
        var filesBefore = ReadSourceFiles();

        var development = await feed.Tool.CheckAsync(app, "--format", "json");
        development.AssertExitCode(0);
        Assert.Equal(["stages", "findings"], development.Json.AsObject().Select(property => property.Key));
        Assert.Equal("Endpoint", (string?)development.Stages[^1]!["name"]);
        Assert.Contains("DeveloperExceptionPage", development.Output);
        if (ownStage is not null)
        {
            development.AssertStageIsOnItsLine(ownStage, _folder["Program.cs"]);
        }

        // The launch profile says Development.
        var production = await feed.Tool.CheckAsync(app, "--no-build", "--environment", "Production");
        production.AssertExitCode(0);
        Assert.Contains("Fresh.csproj in Production", production.Output);
        Assert.DoesNotContain("DeveloperExceptionPage", production.Output);

        // The visitor speaks HTTP/1.1, which the gRPC template's own port refuses.
        await using var running = feed.Tool.Run(app);
        var trace = await running.TraceAsync(path);
        Assert.Equal(200, (int)trace["status"]!);
        Assert.Equal("Endpoint", (string?)trace["answeredBy"]);

        Assert.Equal(filesBefore, ReadSourceFiles());
    }

    [Fact]
    public async Task The_starter_is_clean_and_is_traced()
    {
        var app = await GeneratedApp.CreateAsync(_folder, Repository.Root, "Shop", "Shop", "--starter");

        var check = await feed.Tool.CheckAsync(app.Root, "--project", "src/Shop", "--format", "json");
        check.AssertExitCode(0);
        check.AssertStageIsOnItsLine("Routing", Path.Combine(app.Source, "Program.cs"));
        Assert.Equal("[]", check.Json["findings"]!.ToJsonString());

        var production = await feed.Tool.CheckAsync(
            app.Source, "--no-build", "--environment", "Production", "--format", "json");
        production.AssertExitCode(0);
        Assert.Equal("[]", production.Json["findings"]!.ToJsonString());

        await using var running = feed.Tool.Run(app.Source);
        Assert.Equal(200, (int)(await running.TraceAsync("/en"))["status"]!);
    }

    [Fact]
    public async Task A_single_file_with_no_launch_profile_runs_in_Development()
    {
        var file = _folder.Write("hello.cs", """
            #:sdk Microsoft.NET.Sdk.Web
            var app = WebApplication.Create(args);
            app.UseStatusCodePages();
            app.MapGet("/", () => "Hello");
            app.Run();
            """);

        var check = await feed.Tool.CheckAsync(_folder.Path, "--project", "hello.cs");
        check.AssertExitCode(0);
        Assert.Matches(@"StatusCodePages +hello\.cs\(3\)", check.Output);

        await using var running = feed.Tool.Run(_folder.Path, "--project", file);
        Assert.Equal(200, (int)(await running.TraceAsync("/"))["status"]!);
        Assert.Equal([file], Directory.GetFileSystemEntries(_folder.Path));
    }

    public void Dispose() => _folder.Dispose();

    private Dictionary<string, string> ReadSourceFiles()
    {
        return Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories)
            .Where(file => !file.StartsWith(_folder["bin"], StringComparison.Ordinal))
            .Where(file => !file.StartsWith(_folder["obj"], StringComparison.Ordinal))
            .ToDictionary(file => file, File.ReadAllText);
    }
}
