using System.Text;
using System.Text.Json.Nodes;

namespace Throughline.Packaging.Tests;

// A part of this class, so that the app is built once.
public sealed partial class ToolCommandTests
{
    [Fact]
    public async Task Routes_prints_only_the_endpoints_that_fit_the_filter()
    {
        var routes = await RunAsync("routes", "--format", "json", "--access", "protected", "--method", "get");

        routes.AssertExitCode(0);
        Assert.Equal("endpoints", Assert.Single(routes.Json.AsObject()).Key);
        Assert.Equal("/private", (string?)Assert.Single(routes.Json["endpoints"]!.AsArray())!["route"]);
    }

    [Fact]
    public async Task A_snapshot_passes_until_the_app_changes_and_the_riskiest_change_is_first()
    {
        var file = app.Folder["bin/new folder/pipeline.txt"];
        (await RunAsync("snapshot", "--output", file)).AssertExitCode(0);
        File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings("\r\n"), Encoding.Unicode);

        var same = await RunAsync("check", "--snapshot", file);
        var changed = await RunAsync("check", "--snapshot", file, "--format", "json", "--", "opened");

        same.AssertExitCode(0);
        changed.AssertExitCode(1);
        var findings = changed.Json["findings"]!.AsArray();
        Assert.StartsWith("GET /private is now open to visitors", (string?)findings[0]!["message"]);
        Assert.Contains("\"/private\"", LineOf(findings[0]!));
        Assert.Contains("UseHsts", LineOf(findings[1]!));
    }

    [Fact]
    public async Task A_finding_about_an_endpoint_points_at_its_line_in_its_folder()
    {
        var check = await RunAsync("check", "--format", "json", "--", "unknown-policy");

        var finding = Assert.Single(check.Json["findings"]!.AsArray())!;
        Assert.Equal("Orders/Api.cs", (string?)finding["file"]);
        Assert.Contains("\"/orders\"", LineOf(finding));
    }

    [Theory]
    [InlineData("missing.txt", "There is no snapshot file at 'missing.txt'")]
    [InlineData("Program.cs", "The snapshot 'Program.cs' cannot be read")]
    public async Task A_snapshot_that_cannot_be_read_exits_with_2(string file, string cause)
    {
        var check = await RunAsync("check", "--snapshot", file);

        check.AssertExitCode(2);
        Assert.Contains(cause, check.Errors);
    }

    [Fact]
    public async Task No_snapshot_is_written_of_an_app_that_throws()
    {
        var snapshot = await RunAsync("snapshot", "--output", "bin/never.txt", "--", "throws");

        snapshot.AssertExitCode(2);
        Assert.False(File.Exists(app.Folder["bin/never.txt"]));
    }

    [Fact]
    public async Task An_app_that_throws_is_a_result_in_sarif()
    {
        var check = await RunAsync("check", "--format", "sarif", "--", "throws");

        check.AssertExitCode(2);
        Assert.Contains("No connection string", (string?)check.Json["runs"]![0]!["results"]![0]!["message"]!["text"]);
    }

    private Task<ToolResult> RunAsync(string command, params string[] arguments) =>
        InstalledTool.RunAsync(feed.Tool.Describe(Folder, [command, "--no-build", .. arguments]));

    private string LineOf(JsonNode finding) =>
        File.ReadAllLines(app.Folder[(string)finding["file"]!])[(int)finding["line"]! - 1];
}
