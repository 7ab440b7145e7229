extern alias tool;

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using tool::Throughline.Tool;

namespace Throughline.Packaging.Tests;

public sealed partial class FindingFormatTests : IDisposable
{
    private readonly Reports _reports = new();

    [Theory]
    [InlineData("Program.cs", "Shop/Program.cs")]
    [InlineData("My Orders/Api.cs", "Shop/My Orders/Api.cs")]
    [InlineData("../Admin/Api.cs", "Admin/Api.cs")]
    public void One_msbuild_line_satisfies_both_matchers(string file, string inRepository)
    {
        var line = MSBuildLine(Reports.Finding(file));

        var path = Path.GetFullPath(_reports.Folder[inRepository]);
        var project = _reports.Project.FullPath;
        const string Message = "It is too early. (authorization-before-routing)";
        Assert.Equal([path, "7,1", "error", "TL0002"], GroupsOf(VSCode().Match(line))[..4]);
        Assert.Equal([path, "7", "error", "TL0002", Message, project], GroupsOf(GitHub().Match(line)));
    }

    [Theory]
    [InlineData("Give it [AllowAnonymous] or AllowAnonymous(). End")]
    [InlineData("[Authorize] is [a [b]] and [ alone. End")]
    [InlineData("Other.cs(3,4): warning CS0103: No name. End")]
    [InlineData("Two\n::error::lines\e[2J End")]
    public void No_message_moves_or_cuts_an_msbuild_line(string message)
    {
        var line = MSBuildLine(Reports.Finding() with { Message = message });

        Assert.DoesNotContain(line, char.IsControl);
        Assert.Equal("7,1", VSCode().Match(line).Groups[2].Value);
        Assert.EndsWith("End (authorization-before-routing)", GitHub().Match(line).Groups[5].Value);
    }

    [Fact]
    public void A_note_reaches_the_editor_and_is_no_warning_on_GitHub()
    {
        var line = MSBuildLine(Reports.Finding() with { Severity = "note" });

        Assert.Equal("info", VSCode().Match(line).Groups[3].Value);
        Assert.DoesNotMatch(GitHub(), line);
    }

    [Fact]
    public void Every_format_shows_what_could_not_be_checked()
    {
        var gap = CheckedPipeline.NotChecked(_reports.Project, "It does not build.");

        Assert.Contains("warning could-not-check: ", Reports.Print(ReportPrinter.Print, gap));
        Assert.Contains("\"could-not-check\"", Reports.Print(JsonPrinter.Print, gap));
        Assert.Equal("TL0000", GitHub().Match(Reports.Print(MSBuildPrinter.Print, gap)).Groups[4].Value);
        Assert.Equal("TL0000", (string?)SarifRun(gap)["results"]![0]!["ruleId"]);
        Assert.False((bool)SarifRun(gap)["invocations"]![0]!["executionSuccessful"]!);
    }

    [Fact]
    public void A_finding_from_an_older_inspector_gets_the_line_of_its_stage()
    {
        var report = _reports.With(Reports.Finding() with { File = null, Line = null });

        var finding = JsonNode.Parse(Reports.Print(JsonPrinter.Print, report))!["findings"]![0]!;

        Assert.Equal(("Program.cs", 9), ((string?)finding["file"], (int?)finding["line"]));
    }

    [Fact]
    public void A_sarif_result_has_its_rule_with_help_and_a_path_from_the_repository()
    {
        var run = SarifRun(_reports.With(Reports.Finding("My Orders/Api.cs")));

        var rule = Assert.Single(run["tool"]!["driver"]!["rules"]!.AsArray())!;
        var result = Assert.Single(run["results"]!.AsArray())!;
        var location = result["locations"]![0]!["physicalLocation"]!;
        Assert.Equal((string?)rule["id"], (string?)result["ruleId"]);
        Assert.Contains("Move Authorization below Routing", (string?)rule["help"]!["text"]);
        Assert.Equal("error", (string?)result["level"]);
        Assert.Equal("Shop/My%20Orders/Api.cs", (string?)location["artifactLocation"]!["uri"]);
        Assert.Equal(7, (int?)location["region"]!["startLine"]);
        Assert.True((bool)run["invocations"]![0]!["executionSuccessful"]!);
    }

    [Fact]
    public void Fingerprints_differ_between_findings_and_survive_moved_lines()
    {
        var before = FingerprintsWithLambdasAt(10, 20);

        Assert.Equal(3, before.Distinct().Count());
        Assert.Equal(before, FingerprintsWithLambdasAt(14, 31));
    }

    public void Dispose() => _reports.Dispose();

    private static JsonNode SarifRun(CheckedPipeline report)
    {
        var log = JsonNode.Parse(Reports.Print(SarifPrinter.Print, report))!;
        Assert.Equal("2.1.0", (string?)log["version"]);
        return Assert.Single(log["runs"]!.AsArray())!;
    }

    private static string[] GroupsOf(Match match) => [.. match.Groups.Values.Skip(1).Select(group => group.Value)];

    private List<string?> FingerprintsWithLambdasAt(params int[] lines)
    {
        var aboutLambdas = lines.Select(line => Reports.Finding(line: line) with
        {
            Stages = [$"Inline (Program.cs:{line})"],
            Message = $"Inline (Program.cs:{line}) is too early.",
        });
        var results = SarifRun(_reports.With([Reports.Finding(line: lines[0] + 1), .. aboutLambdas]))["results"]!;
        return [.. results.AsArray().Select(result => (string?)result!["partialFingerprints"]!["finding/v1"])];
    }

    private string MSBuildLine(ReportedFinding finding) =>
        Reports.Print(MSBuildPrinter.Print, _reports.With(finding)).TrimEnd('\n');

    /// <summary>The pattern of VS Code's <c>$msCompile</c> problem matcher.</summary>
    [GeneratedRegex(@"^(?:\s*\d+>)?(\S.*)\((\d+|\d+,\d+|\d+,\d+,\d+,\d+)\)\s*:\s+((?:fatal +)?error|warning|info)"
        + @"\s+(\w+\d+)\s*:\s*(.*)$")]
    private static partial Regex VSCode();

    /// <summary>The pattern of the csc matcher in actions/setup-dotnet.</summary>
    [GeneratedRegex(@"^(.*)\((\d+)(?:,\d+|,\d+,\d+)?\):\s+(error|warning)\s+([a-zA-Z]+(?<!MSB)\d+):"
        + @"\s*(.*?)\s+\[(.*?)\]$")]
    private static partial Regex GitHub();
}
