using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using WebApp.IntegrationTests.HouseRules;

namespace WebApp.IntegrationTests.Proof;

/// <summary>Holds docs/pipeline.md to its word: each line of the pipeline has a test that fails without it.</summary>
public sealed partial class PipelineProofTests
{
    private static readonly ConcurrentDictionary<string, Task<Exception?>> OnTheRealProgram = new();

    private static readonly (string Stage, string Before, string Test)[] Claims =
    [
        .. from row in Row().Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "pipeline.md")))
           from claim in Claim().Matches(row.Value)
           select (row.Groups[1].Value, claim.Groups["before"].Value, claim.Groups["test"].Value),
    ];

    public static TheoryData<string, string> Removals =>
        [.. Claims.Where(claim => claim.Before == "").Select(claim => (claim.Stage, claim.Test))];

    public static TheoryData<string, string, string> Orderings => [.. Claims.Where(claim => claim.Before != "")];

    [Fact]
    public void The_table_has_a_row_and_a_test_for_each_stage_in_order()
    {
        var stages = ProgramSource.Stages.Select(stage => stage.Name).ToList();
        var rows = Claims.Where(claim => claim.Before == "").Select(claim => claim.Stage).ToList();

        SourceFile.AssertNone(stages.Except(rows).Select(stage =>
            $"src/WebApp/Program.cs has the stage '{stage}', and docs/pipeline.md has no row for it. "
            + "Write a test that fails without the stage, and name it in a new row."));
        Assert.True(
            stages.SequenceEqual(rows),
            $"Give docs/pipeline.md the rows of src/WebApp/Program.cs, in its order: {string.Join(", ", stages)}");
    }

    [Fact]
    public void Each_comment_that_claims_an_order_has_a_proof_in_that_direction() =>
        Assert.All(ProgramSource.Stages, stage =>
        {
            var provedBefore = Claims.Any(claim => claim.Stage == stage.Name && claim.Before != "");
            var provedAfter = Claims.Any(claim => claim.Before == stage.Name);

            Assert.True(
                provedBefore || !SaysBefore().IsMatch(stage.Comment),
                $"Program.cs says that {stage.Name} comes before another stage. "
                + "Add that proof to its row in docs/pipeline.md.");
            Assert.True(
                provedAfter || !SaysAfter().IsMatch(stage.Comment),
                $"Program.cs says that {stage.Name} comes after another stage. "
                + "Add that proof to the other's row in docs/pipeline.md.");
        });

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Removals))]
    public Task Without_the_stage_its_test_fails(string stage, string test) =>
        AssertDecidesAsync(test, ProgramSource.Without(stage));

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Orderings))]
    public Task In_the_other_order_the_test_fails(string first, string second, string test)
    {
        Assert.Equal([first, second], ProgramSource.Stages.Select(stage => stage.Name).Intersect([first, second]));
        return AssertDecidesAsync(test, ProgramSource.Reversed(first, second));
    }

    private static async Task AssertDecidesAsync(string test, ProgramVariant changed)
    {
        Assert.Null(await OnTheRealProgram.GetOrAdd(test, _ => NamedTest.RunAsync(test, ProgramSource.Unchanged)));
        Assert.True(await NamedTest.RunAsync(test, changed) is not null, $"{test} still passes.");
    }

    [GeneratedRegex(@"^\| `(\w+)` \|.*", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"(?:Removed|Before `(?<before>\w+)`): `(?<test>\w+)`")]
    private static partial Regex Claim();

    [GeneratedRegex(@"\b([Bb]efore|First)\b")]
    private static partial Regex SaysBefore();

    [GeneratedRegex(@"\b([Aa]fter|Needs)\b")]
    private static partial Regex SaysAfter();
}
