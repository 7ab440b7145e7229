using System.Text.RegularExpressions;

namespace Throughline.Packaging.Tests;

public sealed partial class TemplateTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task A_clone_gives_a_renamed_solution_that_runs_and_passes_its_tests()
    {
        var solution = await GenerateAsync(Repository.Root, "Acme");

        Assert.True(File.Exists(Path.Combine(solution, "src", "Acme.Hosting", "Acme.Hosting.csproj")));
        await AssertWorksAsync(solution, "Acme", "Acme", guide: HttpStatusCode.OK);
    }

    [Fact]
    public async Task The_packed_template_gives_the_leanest_solution_under_an_awkward_name()
    {
        await Command.SucceedAsync("dotnet", "pack", Path.Combine(Repository.Root, "template"), "--output", _folder["feed"], "--artifacts-path", _folder["build"]);

        var solution = await GenerateAsync(Directory.GetFiles(_folder["feed"]).Single(), "my-blog.Web", "--no-guide", "--no-hosting");

        Assert.DoesNotMatch("Redis|Azure|Autofac|Lamar|OpenTelemetry", await File.ReadAllTextAsync(Path.Combine(solution, "Directory.Packages.props")));
        await AssertWorksAsync(solution, "my-blog.Web", "myblog.Web", guide: HttpStatusCode.NotFound);
    }

    public void Dispose() => _folder.Dispose();

    private static async Task AssertWorksAsync(string solution, string name, string project, HttpStatusCode guide)
    {
        var source = Path.Combine(solution, "src", project);
        Assert.Equal([".config", "deploy", "docs", "src", "tests"], Directory.GetDirectories(solution).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.DoesNotContain(Directory.GetFiles(solution, "*", SearchOption.AllDirectories), file => OldName().IsMatch(file + File.ReadAllText(file)));
        Assert.NotEqual(SecretsId(Path.Combine(Repository.SiteProject, "WebApp.csproj")), SecretsId(Path.Combine(source, $"{project}.csproj")));
        Assert.Contains($"Name = \"{name}\"", await File.ReadAllTextAsync(Path.Combine(source, "SiteOptions.cs")));

        await Command.SucceedAsync("dotnet", "build", solution);
        await using (var server = new ServerProcess(Path.Combine(source, "bin", "Debug", "net10.0", $"{project}.dll"), "--environment=Development", $"--contentRoot={source}"))
        {
            var visitor = await server.NewVisitorAsync();
            Assert.Equal(name, (await visitor.OpenAsync("/")).Text(".brand"));
            Assert.Equal(guide, (await visitor.GetAsync("/en/articles/routing")).Status);
        }

        var tests = await Command.RunAsync("dotnet", "test", solution, "--no-build", "--filter", "Speed!=Slow");
        Assert.True(tests.ExitCode == 0, tests.Output);
        Assert.Matches($@"Passed!.*Passed: +\d{{3}}.*{Regex.Escape(project)}\.IntegrationTests", tests.Output);
    }

    private static string SecretsId(string project) => System.Xml.Linq.XDocument.Load(project).Descendants("UserSecretsId").Single().Value;

    // A hive of its own leaves the machine's installed templates alone.
    private async Task<string> GenerateAsync(string template, string name, params string[] options)
    {
        await Command.SucceedAsync("dotnet", "new", "install", template, "--debug:custom-hive", _folder["hive"]);
        await Command.SucceedAsync("dotnet", ["new", "throughline", "-n", name, "-o", _folder["a new site"], .. options, "--debug:custom-hive", _folder["hive"]]);
        return _folder["a new site"];
    }

    [GeneratedRegex(@"\bWebApp(?!lication)|#if\b")]
    private static partial Regex OldName();
}
