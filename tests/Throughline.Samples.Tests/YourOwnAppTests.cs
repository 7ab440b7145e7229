using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Throughline.Samples.Tests;

/// <summary>Follows the steps of a chapter that go beyond its sample: projects, edits and the tool.</summary>
[Trait("Speed", "Slow")]
public sealed partial class YourOwnAppTests
{
    private const string Bookings = $"http://{Script.Host}/booking";
    private const string Shop = "samples/41-finding-the-cause.cs";

    public YourOwnAppTests() => Assert.SkipWhen(Repository.IsRewriting, "This run only rewrites the generated files.");

    [Fact]
    public async Task The_form_works_with_the_view_that_its_chapter_shows()
    {
        var script = ScriptOf("mvc-forms");
        var run = Script.Words(CommandOf(script, "dotnet run --project"));

        using var withoutTokens = new RunningSample();
        var reader = new Reader(withoutTokens.Folder);
        await reader.TypeAllAsync(CommandOf(script, "dotnet new"));
        reader.Save("Bookings/Program.cs", WithoutCompiledView(AsProgram("samples/39-mvc-forms.cs")));
        reader.Save("Bookings/Views/Booking/Index.cshtml", script.TextsOf("razor").Single());
        await withoutTokens.StartAsync([.. run, "--SkipToken", "true"], Reader.Variables);
        await withoutTokens.FollowAsync(script);

        using var withTokens = new RunningSample();
        var project = Path.Combine(withoutTokens.Folder, "Bookings");
        var runAgain = run.Select(word => word == "Bookings" ? project : word);
        await withTokens.StartAsync([.. runAgain, "--no-build"], Reader.Variables);
        var form = await withTokens.CurlAsync($"curl -c jar {Bookings}");
        var token = TokenField().Match(form).Groups[1].Value;
        var post = $"curl -i -b jar -d Name=Ada&Guests=4 {Bookings}";

        Assert.StartsWith("HTTP/1.1 400", await withTokens.CurlAsync(post));
        Assert.StartsWith("HTTP/1.1 302", await withTokens.CurlAsync($"{post} -d __RequestVerificationToken={token}"));
    }

    [Fact]
    public async Task The_tests_of_the_notes_app_pass_and_fail_as_their_chapter_says()
    {
        var script = ScriptOf("testing-an-app");
        var test = CommandOf(script, "dotnet test");
        var program = AsProgram("samples/40-testing-an-app.cs");
        var code = script.TextsOf("csharp");
        var printed = script.TextsOf("text");
        using var sample = new RunningSample();
        var reader = new Reader(sample.Folder);

        await reader.TypeAllAsync(CommandOf(script, "dotnet new"));
        reader.Save("Notes/Program.cs", program);
        reader.Delete("Notes.Tests/UnitTest1.cs");
        reader.Save("Notes.Tests/TestUserHandler.cs", code[0]);
        reader.Save("Notes.Tests/NotesFactory.cs", code[1]);
        reader.Save("Notes.Tests/NotesTests.cs", code[2]);
        var asWritten = await reader.TypeAsync(test);
        AssertPrints("Failed:     0, Passed:     3", asWritten);
        Assert.DoesNotContain(": warning ", asWritten.Output);

        reader.Edit("Notes/Program.cs", ".Where(note => note.Owner == user.Identity!.Name)", "");
        var withoutWhere = await reader.TypeAsync(test);
        AssertPrints("Failed NotesTests.A_user_sees_only_their_own_notes…Failed:     1, Passed:     2", withoutWhere);

        reader.Save("Notes/Program.cs", program);
        reader.Edit("Notes.Tests/NotesFactory.cs", "{_database};Pooling=False", ":memory:");
        AssertPrints(printed[0], await reader.TypeAsync(test));

        const string Assertion = "Assert.Equal(HttpStatusCode.NoContent";
        reader.Edit("Notes.Tests/NotesTests.cs", Assertion, $"{code[3]}\n{Assertion}");
        AssertPrints(printed[1], await reader.TypeAsync(test));
    }

    [Fact]
    public async Task The_tool_prints_what_its_chapter_shows()
    {
        var blocks = ScriptOf("finding-the-cause").AllBlocks;
        var commands = blocks.FindAll(block => block.Text.StartsWith("throughline ", StringComparison.Ordinal));
        using var sample = new RunningSample();
        var reader = new Reader(sample.Folder);
        reader.Save(Shop, Repository.Read(Shop)!);

        Assert.NotEmpty(commands);
        foreach (var command in commands)
        {
            var printed = blocks[blocks.IndexOf(command) + 1].Text;
            var outcome = await reader.TypeAsync(command.Text);

            AssertPrints(printed, outcome);
            var isCheck = Script.Words(command.Text)[1] == "check";
            Assert.Equal(isCheck ? 1 : 0, outcome.ExitCode);
        }
    }

    [Fact]
    public async Task The_edits_that_the_chapter_asks_for_mend_the_shop()
    {
        var script = ScriptOf("finding-the-cause");
        using var sample = new RunningSample();
        var reader = new Reader(sample.Folder);
        reader.Save(Shop, Repository.Read(Shop)!);

        reader.Edit(Shop, "app.UseAuthorization();\n", "");
        reader.Edit(Shop, "app.UseAuthentication();", "app.UseAuthentication();\napp.UseAuthorization();");
        reader.Edit(Shop, "app.MapGet(\"/staff/salaries\"", "staff.MapGet(\"/salaries\"");

        await reader.TypeAllAsync(CommandOf(script, "throughline check"));
        AssertPrints("3 anonymous, 2 protected", await reader.TypeAsync(CommandOf(script, "throughline routes")));

        await sample.StartAsync(["dotnet", "run", Shop, .. script.Arguments], Reader.Variables);
        await sample.CurlAsync($"curl -c jar -X POST http://{Script.Host}/login");
        Assert.Contains("12 teapots", await sample.CurlAsync($"curl -b jar http://{Script.Host}/staff/stock"));
        Assert.Contains("For staff", await sample.CurlAsync($"curl -b jar http://{Script.Host}/staff/salaries"));
    }

    /// <summary>The English script. Spanish must have the same blocks, so that one run checks both.</summary>
    private static Script ScriptOf(string slug)
    {
        var script = new Script(GuideArticle.Find(slug, "en")!);
        Assert.Equal(script.AllBlocks, new Script(GuideArticle.Find(slug, "es")!).AllBlocks);
        return script;
    }

    private static string CommandOf(Script script, string start) =>
        script.TextsOf("sh").First(command => command.StartsWith(start, StringComparison.Ordinal));

    /// <summary>A sample as a project's Program.cs: without the lines that stand in for a project file.</summary>
    private static string AsProgram(string sample)
    {
        var lines = Repository.Read(sample)!.Split('\n');
        return string.Join('\n', lines.Where(line => !line.StartsWith("#:", StringComparison.Ordinal)));
    }

    private static string WithoutCompiledView(string program)
    {
        var root = CSharpSyntaxTree.ParseText(program).GetCompilationUnitRoot();
        var view = root.Members.OfType<ClassDeclarationSyntax>().Single(type => type.Identifier.Text == "BookingView");
        return root.RemoveNode(view, SyntaxRemoveOptions.KeepNoTrivia)!.WithAttributeLists([]).ToFullString();
    }

    private static void AssertPrints(string expected, Outcome outcome) =>
        Assert.True(Wildcard.IsIn(expected, outcome.Output), $"Never printed:\n{expected}\n\n{outcome.Output}");

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]* value=\"([^\"]+)\"")]
    private static partial Regex TokenField();
}
