using System.Diagnostics;
using System.Text.Json.Nodes;
using WebApp.Tests;

namespace Throughline.Packaging.Tests;

public sealed record ToolResult(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public JsonArray Stages => Json["stages"]!.AsArray();

    public void AssertExitCode(int expected) =>
        Assert.True(ExitCode == expected, $"Exit code {ExitCode}.\n{Output}\n{Errors}");

    /// <summary>Checks that the report puts a stage on the line of the file that has its call.</summary>
    public void AssertStageIsOnItsLine(string name, string file)
    {
        var source = Stages.First(stage => (string?)stage!["name"] == name)!["source"];
        Assert.Equal(Path.GetFileName(file), (string?)source?["file"]);
        Assert.Contains($".Use{name}(", File.ReadAllLines(file)[(int)source!["line"]! - 1]);
    }
}

/// <summary>The tool, installed from the local feed as a user would install it.</summary>
public sealed class InstalledTool(LocalFeed feed)
{
    public string Program => Path.Combine(feed.Folder["tool"], "throughline");

    public static async Task<ToolResult> RunAsync(ProcessStartInfo start)
    {
        await using var tool = new ChildProcess(start);
        var exitCode = await tool.ExitAsync();
        return new ToolResult(exitCode, tool.StandardOutput, tool.StandardError);
    }

    public Task<ToolResult> CheckAsync(string folder, params string[] arguments) =>
        RunAsync(Describe(folder, ["check", .. arguments]));

    /// <summary>Runs the app that a check has built, on a free port.</summary>
    public RunningTool Run(string folder, params string[] arguments) =>
        new(Describe(folder, ["run", "--no-build", .. arguments, "--", "--urls=http://127.0.0.1:0"]));

    public ProcessStartInfo Describe(string folder, string[] arguments)
    {
        var start = ChildProcess.Describe(folder, Program, arguments);
        start.Environment["NuGetAudit"] = "false";
        start.Environment.Remove("ASPNETCORE_ENVIRONMENT");
        start.Environment.Remove("DOTNET_ENVIRONMENT");
        return start;
    }
}
