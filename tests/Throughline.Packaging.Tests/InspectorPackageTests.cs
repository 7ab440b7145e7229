using System.IO.Compression;

namespace Throughline.Packaging.Tests;

public sealed class InspectorPackageTests(LocalFeed feed)
{
    private const string OpenPolicy = "builder.Services.AddAuthorizationBuilder()"
        + """.AddPolicy("Anyone", policy => policy.RequireAssertion(_ => true));""";

    [Fact]
    public void The_package_has_its_readme_docs_and_symbols_and_depends_on_no_other()
    {
        using var package = ZipFile.OpenRead(feed.Folder[$"feed/Throughline.Inspector.{Product.Version}.nupkg"]);
        using var manifest = new StreamReader(package.GetEntry("Throughline.Inspector.nuspec")!.Open());
        string[] expected = ["README.md", "lib/net10.0/Throughline.Inspector.xml"];

        Assert.Empty(expected.Except(package.Entries.Select(entry => entry.FullName)));
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());
        Assert.True(File.Exists(feed.Folder[$"feed/Throughline.Inspector.{Product.Version}.snupkg"]));
    }

    [Theory]
    [InlineData("web", "/", false)]
    [InlineData("mvc", "/Home/Privacy", true)]
    [InlineData("webapp", "/Privacy", true)]
    [InlineData("webapi", "/weatherforecast", false)]
    public async Task Two_lines_give_a_stock_template_a_trace_and_no_false_alarm(
        string template, string path, bool differsInProduction)
    {
        var app = feed.Folder[template];
        await Command.SucceedAsync("dotnet", "new", template, "--name", "Fresh", "--output", app, "--no-restore");
        Edit(Path.Combine(app, "Fresh.csproj"), "</Project>", $"""
            <ItemGroup><PackageReference Include="Throughline.Inspector" Version="{Product.Version}" /></ItemGroup>
            </Project>
            """);
        Edit(Path.Combine(app, "Program.cs"), "var app = builder.Build();", $"""
            builder.Services.AddPipelineInspector();
            {(differsInProduction ? OpenPolicy : "")}
            var app = builder.Build();
            app.UsePipelineInspector();
            """);

        // A package folder of its own, or NuGet would reuse an earlier build of the same version.
        await Command.SucceedAsync("dotnet", "build", app, "--output", Path.Combine(app, "out"),
            $"-p:RestoreAdditionalProjectSources={feed.Folder["feed"]}",
            $"-p:RestorePackagesPath={feed.Folder["packages"]}");

        string[] production = ["--environment=Production", "--Inspector:Enabled=true", "--Inspector:Policy=Anyone"];
        string[][] runs = differsInProduction ? [[], production] : [[]];
        foreach (var settings in runs)
        {
            await using var server = new ServerProcess(
                Path.Combine(app, "out", "Fresh.dll"),
                ["--environment=Development", $"--contentRoot={app}", .. settings]);
            var visitor = await server.NewVisitorAsync();
            var traceId = (await visitor.GetAsync(path)).Header("Pipeline-Trace");
            var trace = (await visitor.GetAsync($"/_pipeline/api/traces/{traceId}")).Json;
            var pipeline = (await visitor.GetAsync("/_pipeline/api/pipeline")).Json;

            Assert.Equal((200, "Endpoint"), ((int)trace["status"]!, (string?)trace["answeredBy"]));
            Assert.Contains("app.Map", (string?)pipeline["lines"]![(int)trace["endpointLine"]! - 1]);
            Assert.All(pipeline["stages"]!.AsArray().Where(stage => !(bool)stage!["implicit"]!), stage =>
                Assert.Contains(
                    $"app.Use{stage!["name"]}(",
                    (string?)pipeline["lines"]![(int)stage["source"]!["line"]! - 1]));
            var findings = await visitor.GetAsync("/_pipeline/api/findings");
            Assert.Equal(("[]", null), (findings.Body, (string?)pipeline["limitation"]));
            Assert.Equal("text/javascript", (await visitor.GetAsync("/_pipeline/assets/inspector.js")).MediaType);
        }
    }

    private static void Edit(string file, string before, string after) =>
        File.WriteAllText(file, File.ReadAllText(file).Replace(before, after));
}
