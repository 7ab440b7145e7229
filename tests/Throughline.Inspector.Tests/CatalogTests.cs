using System.Text.RegularExpressions;
using Throughline.Inspector.Order;
using WebApp.IntegrationTests.Support;

namespace Throughline.Inspector.Tests;

/// <summary>With REWRITE_RULES=true in the environment, the table in docs/order.md is written anew.</summary>
public sealed partial class CatalogTests
{
    private const string Header = "| Code | Id | Symptom | Fix | Severity |\n|---|---|---|---|---|\n";

    [Fact]
    public void A_code_stays_with_its_rule()
    {
        var pinned = File.ReadAllLines(
            Path.Combine(Repository.Root, "tests", "Throughline.Inspector.Tests", "RuleCodes.txt"));

        Assert.Equal(pinned, Catalog.All.Select(rule => $"{rule.Code} {rule.Id}"));
        Assert.Distinct(Catalog.All.Select(rule => rule.Code));
        Assert.Distinct(Catalog.All.Select(rule => rule.Id));
    }

    [Fact]
    public void The_table_in_the_docs_is_made_from_the_rules()
    {
        var path = Path.Combine(Repository.Root, "docs", "order.md");
        var table = Header + string.Concat(Catalog.All.Select(RowOf));
        string Read() => File.ReadAllText(path).ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable("REWRITE_RULES") == "true")
        {
            File.WriteAllText(path, Table().Replace(Read(), _ => table));
        }

        Assert.True(
            Table().Match(Read()).Value == table,
            "docs/order.md is out of date. Run: dotnet test tests/Throughline.Inspector.Tests -e REWRITE_RULES=true");
    }

    [Theory]
    [InlineData("Inspector:Suppress=terminal-rnu", "terminal-run")]
    [InlineData("Inspector:Suppress=TL0001", "authorization-before-authentication")]
    [InlineData("Inspector:Deliberate:Sesion-Late@Session=A reason", "session-late")]
    public async Task A_mistyped_id_is_reported_with_the_nearest_real_one(string setting, string nearest)
    {
        await using var app = await SmallApp.StartInspectedAsync(_ => { }, settings: setting);

        var finding = Assert.Single((await app.ApiAsync("findings")).Items());

        Assert.Equal(("unknown-rule-id", "TL0055"), (finding.Text("rule"), finding.Text("code")));
        Assert.Contains($"The nearest is \"{nearest}\".", finding.Text("message"));
    }

    [Fact]
    public async Task An_id_in_capitals_is_not_mistyped()
    {
        await using var app = await SmallApp.StartInspectedAsync(_ => { }, settings: "Inspector:Suppress=Terminal-Run");

        Assert.Empty(app.Services.GetPipelineFindings(FindingSeverity.Note));
    }

    private static string RowOf(Rule rule)
    {
        var order = rule.Pair is var (early, late)
            ? $"{char.ToUpperInvariant(early[0])}{early[1..]} runs before {late}. "
            : "";
        var condition = rule.When is null ? "" : $"<br>*Reported when:* {rule.When}";
        var severity = rule.Varies is null ? $"{rule.Severity}" : $"{rule.Severity} ({rule.Varies})";
        return $"| {rule.Code} | `{rule.Id}` | {order}{rule.Symptom}{condition} | {rule.Fix} | {severity} |\n";
    }

    [GeneratedRegex(@"^\| Code \|.*\n(\|.*\n)*", RegexOptions.Multiline)]
    private static partial Regex Table();
}
