namespace Throughline.Samples.Tests;

/// <summary>The other tests go round the SDK for speed. These use it as a reader does.</summary>
public sealed class SdkTests
{
    private static readonly GuideArticle Chapter = Repository.Chapters("en")[0];

    public SdkTests() => Assert.SkipWhen(Repository.IsRewriting, "This run only rewrites the generated files.");

    [Fact]
    public Task Samples_are_formatted() => Command.SucceedAsync(
        Repository.PathOf("samples"), "dotnet", "format", "whitespace", "--folder", "--verify-no-changes");

    [Fact]
    public async Task A_sample_runs_when_it_is_copied_elsewhere()
    {
        var script = new Script(Chapter);
        using var sample = new RunningSample();
        File.Copy(Repository.PathOf($"samples/{Chapter.SampleFile}"), Path.Combine(sample.Folder, "app.cs"));

        await sample.StartAsync(["dotnet", "run", "app.cs", .. script.Arguments]);

        await sample.FollowAsync(script);
    }

    [Fact]
    public async Task The_localization_sample_asks_for_its_resource_file_until_that_is_copied_too()
    {
        var chapter = GuideArticle.Find("localization", "en")!;
        var script = new Script(chapter);
        var askHome = $"curl http://{Script.Host}/";
        using var sample = new RunningSample();
        var program = Path.Combine(sample.Folder, "app.cs");
        File.Copy(Repository.PathOf($"samples/{chapter.SampleFile}"), program);

        await sample.StartAsync(["dotnet", "run", program, .. script.Arguments]);
        Assert.Contains("put Text.es.resx beside this file", await sample.CurlAsync(askHome));
        sample.Stop();

        File.Copy(Repository.PathOf("samples/Text.es.resx"), Path.Combine(sample.Folder, "Text.es.resx"));
        await sample.StartAsync(["dotnet", "run", "--no-cache", program, .. script.Arguments]);
        Assert.DoesNotContain("Text.es.resx", await sample.CurlAsync(askHome));
        await sample.FollowAsync(script);
    }

    [Fact]
    public async Task The_tool_traces_a_sample()
    {
        var file = Repository.PathOf($"samples/{Chapter.SampleFile}");
        var script = new Script(Chapter);
        using var sample = new RunningSample();

        await sample.StartAsync(
            ["dotnet", Repository.Tool, "run", "--project", file, "--", .. script.Arguments]);
        await sample.CurlAsync(script.FirstRequest);

        Assert.Contains("\"method\"", await sample.CurlAsync($"curl http://{Script.Host}/_pipeline/api/traces"));
    }
}
