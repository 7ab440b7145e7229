namespace WebApp.IntegrationTests.HouseRules;

/// <summary>Program.cs is one flat list of stock calls, and the inspector finds the line of each.</summary>
public sealed class StageLineTests(DevelopmentSite site) : IClassFixture<DevelopmentSite>
{
    [Fact]
    public async Task Each_stage_has_its_exact_line_of_Program_cs()
    {
        var lines = await File.ReadAllLinesAsync(Path.Combine(Repository.SiteProject, "Program.cs"));
        var pipeline = (await site.NewVisitor().GetAsync("/_pipeline/api/pipeline")).Json;
        var stages = pipeline["stages"]!.AsArray().ToLookup(stage => (bool)stage!["implicit"]!);

        Assert.Equal(lines, pipeline["lines"]!.AsArray().Select(line => (string?)line));
        Assert.Equal(
            ["HostFiltering", "DeveloperExceptionPage", "Endpoint"],
            stages[true].Select(stage => (string?)stage!["name"]));
        Assert.All(stages[false], stage =>
        {
            var (name, kind) = ((string)stage!["name"]!, (string)stage["kind"]!);
            var call = kind switch
            {
                "Custom" => $"UseMiddleware<{name}>(",
                "Inline" => "app.Use(",
                "Map" or "Run" or "UseWhen" => $".{kind}(",
                _ => $".Use{name}(",
            };
            Assert.Equal("Program.cs", (string?)stage["source"]!["file"]);
            Assert.Contains(call, lines[(int)stage["source"]!["line"]! - 1]);
        });
    }
}
