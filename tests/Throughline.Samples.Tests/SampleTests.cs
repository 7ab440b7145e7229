using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Throughline.Samples.Tests;

public sealed class SampleTests
{
    [Theory]
    [MemberData(nameof(Repository.Slugs), MemberType = typeof(Repository))]
    public async Task A_sample_answers_as_its_chapter_says(string slug)
    {
        Assert.SkipWhen(Repository.IsRewriting, "This run only rewrites the generated files.");
        var chapter = GuideArticle.Find(slug, "en")!;
        var script = new Script(chapter);
        Assert.Contains(script.Steps, step => step.Answer is not null);

        // With the same commands and answers in every language, one run checks them all.
        Assert.All(GuideArticle.All.Where(other => other.Slug == slug), translation =>
            Assert.Equal(script.Blocks, new Script(translation).Blocks));

        // A reader's SDK generates this code for the runtime that it comes with.
        var usesValidation = Repository.Read($"samples/{chapter.SampleFile}")!.Contains("AddValidation()");
        Assert.SkipWhen(
            usesValidation && Environment.Version.Major > 10,
            "The code that the .NET 10 SDK generates for AddValidation() does not load on a later runtime.");

        using var sample = new RunningSample();
        await sample.StartAsync(["dotnet", await SampleCompiler.BuildAsync(chapter), .. script.Arguments]);

        await sample.FollowAsync(script);
        Assert.Matches(@"^HTTP/\S+ 200", await sample.CurlAsync($"curl -i http://{Script.Host}/"));
    }

    [Theory]
    [InlineData("HTTP/1.1 200 OK\nX-Id: …\n\nHello, …!", true)]
    [InlineData("HTTP/1.1 404 Not Found", false)]
    [InlineData("HTTP/1.1 200 OK\nX-Other: …", false)]
    [InlineData("HTTP/1.1 200 OK\n\nGoodbye", false)]
    public void A_printed_answer_must_have_the_real_status_headers_and_body(string printed, bool matches) =>
        Assert.Equal(matches, Answers.Match(printed, "HTTP/1.1 200 OK\nX-Id: 7\nServer: Kestrel\n\nHello, Ada!"));

    [Fact]
    public void Each_sample_has_a_chapter() => Assert.Equal(
        Repository.Chapters("en").Select(chapter => chapter.SampleFile),
        SampleFiles().Select(Path.GetFileName).Order());

    [Fact]
    public void Samples_fit_in_84_columns() => Assert.All(SampleFiles(), file =>
        Assert.DoesNotContain(File.ReadLines(file), line => line.Length > 84));

    [Fact]
    public void Every_if_in_a_sample_has_braces() => Assert.All(SampleFiles(), file =>
    {
        var decisions = SampleCompiler.Parse(file).GetRoot().DescendantNodes().OfType<IfStatementSyntax>();
        Assert.All(decisions, decision => Assert.IsType<BlockSyntax>(decision.Statement));
    });

    private static string[] SampleFiles() => Directory.GetFiles(Repository.PathOf("samples"), "*.cs");
}
