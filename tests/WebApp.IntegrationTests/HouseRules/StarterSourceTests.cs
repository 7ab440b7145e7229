using System.Text.RegularExpressions;

namespace WebApp.IntegrationTests.HouseRules;

/// <summary>The starter's Program.cs is the site's own, less the lines for what the starter leaves out.</summary>
public sealed partial class StarterSourceTests
{
    private const string StartersProgram = "template/starter/src/WebApp/Program.cs";

    [Fact]
    public void The_starters_program_is_in_step_with_the_sites()
    {
        var paragraphs = ParagraphsOf("src/WebApp/Program.cs").Where(paragraph => !LeftOutPart().IsMatch(paragraph));
        var expected = LinesOf(paragraphs).Where(line => !LeftOutLine().IsMatch(line)).ToArray();
        var actual = LinesOf(ParagraphsOf(StartersProgram));

        var firstDifference = expected.Zip(actual).Index().Where(line => line.Item.First != line.Item.Second).Take(1);
        SourceFile.AssertNone(firstDifference.Select(line =>
            $"{StartersProgram} has: {line.Item.Second}\nIt should have: {line.Item.First}\n"
            + "Make the same change there as in the site or, if the starter leaves it out, name it in this test."));
        Assert.Equal(expected.Length, actual.Length);
    }

    // Each has its own paragraph about the database.
    private static IEnumerable<string> ParagraphsOf(string path) => SourceFile.Read(path).Text
        .Split("\n\n")
        .Where(paragraph => !paragraph.StartsWith("// The database.", StringComparison.Ordinal));

    private static string[] LinesOf(IEnumerable<string> paragraphs) => string.Join("\n\n", paragraphs).Split('\n');

    [GeneratedRegex("""
        UseSession\( | AddSession\( | UseWebSockets | Downloads\.
        | AddLastingSqlite | AddImportedRules | UsePipelineInspector | MapApiDescription
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LeftOutPart();

    [GeneratedRegex("""
        using\ WebApp\.(Articles|Guide|Preview|ReadingList);
        | Add(PipelineInspector|Articles|Guide|Preview|ApiDescription|GrpcWithErrors|HostingChoices)\(
        | Map(Time|Demo)\(
        | using\ Microsoft\.Extensions\.Caching\.Distributed;
        | /en/guide | short-link | /throughline
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LeftOutLine();
}
