using System.Globalization;

namespace Throughline.Packaging.Tests;

public sealed class SolutionAndHostTests(LocalFeed feed, SmallSolution solution) : IClassFixture<SmallSolution>
{
    private const string WrongOrder = "authorization-before-routing";

    private string WebApp => solution.Folder["Web"];

    [Fact]
    public void A_check_of_a_solution_reports_each_web_project()
    {
        solution.Check.AssertExitCode(1);
        var findings = solution.Check.Json["findings"]!.AsArray()
            .Select(finding => $"{Path.GetFileName((string?)finding!["project"])} {finding["rule"]}");
        Assert.Equal(["Old.csproj could-not-check", $"Web.csproj {WrongOrder}"], findings);
    }

    [Theory]
    [InlineData("run", ".", @"(?s)is a solution.*Old\.csproj.*Web\.csproj")]
    [InlineData("check", "AppHost", @"(?s)Aspire AppHost.*--project Web.Web\.csproj")]
    [InlineData("run", "Old", @"\A.*needs ASP\.NET Core 8 or later\.\s*\z")]
    public async Task What_cannot_be_started_is_refused_before_a_build(string command, string project, string cause)
    {
        var start = feed.Tool.Describe(solution.Folder.Path, [command, "--project", project]);

        var result = await InstalledTool.RunAsync(start);

        result.AssertExitCode(2);
        Assert.Matches(cause, result.Errors);
        Assert.False(Directory.Exists(solution.Folder[$"{project}/obj"]));
    }

    [Theory]
    [InlineData("""{ "targets": { "net7.0": {} } }""")]
    [InlineData("""{ "targets": {} }""")]
    [InlineData("damaged")]
    public async Task An_old_app_is_refused_with_no_build_too(string recordOfRestore)
    {
        using var folder = new TempFolder();
        folder.Write("Old.csproj", await File.ReadAllTextAsync(solution.Folder["Old/Old.csproj"]));
        folder.Write("obj/project.assets.json", recordOfRestore);

        var result = await InstalledTool.RunAsync(feed.Tool.Describe(folder.Path, ["run", "--no-build"]));

        result.AssertExitCode(2);
        Assert.Contains("needs ASP.NET Core 8 or later", result.Errors);
    }

    [Theory]
    [InlineData("started", 1, WrongOrder)]
    [InlineData("running", 1, WrongOrder)]
    [InlineData("started throws", 2, "could-not-check")]
    public async Task A_host_that_starts_first_does_not_hide_the_main_one(string shape, int exitCode, string rule)
    {
        var check = await feed.Tool.CheckAsync(WebApp, ["--no-build", "--format", "json", "--", .. shape.Split(' ')]);

        check.AssertExitCode(exitCode);
        Assert.Equal(rule, (string?)Assert.Single(check.Json["findings"]!.AsArray())!["rule"]);
    }

    [Fact]
    public async Task A_snapshot_holds_every_host()
    {
        var file = solution.Folder["hosts.txt"];
        var start = feed.Tool.Describe(WebApp, ["snapshot", "--no-build", "--output", file, "--", "started"]);
        (await InstalledTool.RunAsync(start)).AssertExitCode(0);

        var check = await feed.Tool.CheckAsync(WebApp, "--no-build", "--snapshot", file, "--", "started");

        Assert.Contains("GET /private (host 2)", File.ReadAllLines(file));
        Assert.Contains(WrongOrder, check.Output);
        Assert.DoesNotContain("snapshot", check.Output);
    }

    [Fact]
    public async Task A_generic_host_is_told_that_it_has_no_web_host()
    {
        var check = await feed.Tool.CheckAsync(WebApp, "--no-build", "--", "generic");

        check.AssertExitCode(2);
        Assert.Contains("has no web host", check.Errors);
    }

    [Theory]
    [InlineData("starts", 1)]
    [InlineData("throws", 2)]
    public async Task A_check_ends_the_processes_that_the_app_started(string shape, int exitCode)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no sleep program.");
        var idFile = solution.Folder[$"{shape}.id"];

        var check = await feed.Tool.CheckAsync(WebApp, "--no-build", "--", "worker", idFile, shape);

        check.AssertExitCode(exitCode);
        var id = int.Parse(File.ReadAllText(idFile), CultureInfo.InvariantCulture);
        var state = await InstalledTool.RunAsync(Command.Describe("ps", ["-o", "stat=", "-p", $"{id}"]));

        // Z is a process that has ended, and that no parent has collected yet.
        Assert.Matches(@"\A\s*(Z.*)?\s*\z", state.Output);
    }

    [Fact]
    public async Task A_launch_profile_that_names_the_hook_attaches_the_inspector()
    {
        var hook = await InstalledTool.RunAsync(feed.Tool.Describe(WebApp, ["hook"]));
        solution.Folder.Write("Web/Properties/launchSettings.json", $$"""
            {
              "profiles": {
                "plain": { "commandName": "Project" },
                "inspect": {
                  "commandName": "Project",
                  "applicationUrl": "http://127.0.0.1:0",
                  "environmentVariables": {
                    "ASPNETCORE_ENVIRONMENT": "Development",
                    "DOTNET_STARTUP_HOOKS": "{{hook.Output.Trim()}}"
                  }
                }
              }
            }
            """);
        var start = Command.Describe("dotnet", ["run", "--no-build", "--project", WebApp, "-lp", "inspect"]);
        start.Environment.Remove("DOTNET_ENVIRONMENT");

        await using var running = new RunningTool(start);

        Assert.Equal("Endpoint", (string?)(await running.TraceAsync("/"))["answeredBy"]);
    }

    [Fact]
    public async Task Watch_keeps_a_stage_on_its_line_after_an_edit()
    {
        using var folder = new TempFolder();
        SmallSolution.WriteWebApp(folder);
        var program = folder["Web/Program.cs"];
        var start = feed.Tool.Describe(folder["Web"], ["watch", "--", "--urls=http://127.0.0.1:0"]);
        await using var watch = new RunningTool(start);
        await watch.NewVisitorAsync();

        File.WriteAllText(program, $"// A new first line\n{File.ReadAllText(program)}");

        var restart = await watch.WaitForAsync(@"(?s)starts again.*The inspector is at (\S+)/_pipeline");
        var visitor = new Visitor(Visitor.Sockets(), new Uri(restart.Groups[1].Value));
        var stages = (await visitor.GetAsync("/_pipeline/api/stages")).Json.AsArray();
        var line = (int)stages.First(stage => (string?)stage!["name"] == "Routing")!["source"]!["line"]!;
        Assert.Equal("app.UseRouting();", File.ReadAllLines(program)[line - 1]);
    }
}
