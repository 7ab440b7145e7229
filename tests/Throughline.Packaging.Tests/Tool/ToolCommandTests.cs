using System.Net.Sockets;

namespace Throughline.Packaging.Tests;

public sealed partial class ToolCommandTests(LocalFeed feed, ManyShapedApp app) : IClassFixture<ManyShapedApp>
{
    private string Folder => app.Folder.Path;

    [Fact]
    public async Task A_fault_is_printed_as_a_compiler_would_and_exits_with_1()
    {
        var check = await feed.Tool.CheckAsync(Folder, "--no-build", "--", "misordered");

        check.AssertExitCode(1);
        Assert.Matches(@"(?m)^  Authorization +Program\.cs\(22\)", check.Output);
        Assert.Matches(@"(?m)^Program\.cs\(2[23]\): (error|warning) [\w-]+: \w", check.Output);
        Assert.DoesNotContain("Noise", check.Output);
    }

    [Theory]
    [InlineData("minimal", "Program.cs")]
    [InlineData("startup", "Hosting/Startup.cs")]
    [InlineData("webhost", "Hosting/Startup.cs")]
    public async Task A_check_finds_the_lines_and_opens_no_port_and_starts_no_hosted_service(string shape, string file)
    {
        // An app that tried to listen on this port would fail.
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var start = feed.Tool.Describe(Folder, ["check", "--no-build", "--format", "json", "--", shape]);
        start.Environment["ASPNETCORE_URLS"] = $"http://{taken.LocalEndpoint}";
        start.Environment["MARKER"] = app.Folder[$"bin/{shape}"];

        var check = await InstalledTool.RunAsync(start);

        check.AssertExitCode(0);
        check.AssertStageIsOnItsLine("Routing", app.Folder[file]);
        Assert.False(File.Exists(app.Folder[$"bin/{shape}"]));
    }

    [Theory]
    [InlineData("startup")]
    [InlineData("webhost")]
    public async Task Run_traces_a_Startup_app_and_starts_its_hosted_services(string shape)
    {
        var start = feed.Tool.Describe(Folder, ["run", "--no-build", "--", shape]);
        start.Environment["ASPNETCORE_URLS"] = "http://127.0.0.1:0";
        start.Environment["MARKER"] = app.Folder[$"bin/run-{shape}"];

        await using var running = new RunningTool(start);

        Assert.Equal("Endpoint", (string?)(await running.TraceAsync("/"))["answeredBy"]);
        Assert.True(File.Exists(app.Folder[$"bin/run-{shape}"]));
    }

    [Theory]
    [InlineData("No connection string", "--", "throws")]
    [InlineData("Broken middleware", "--", "broken")]
    [InlineData("Bad settings", "--", "invalid")]
    [InlineData("exit code 0 before it had built a pipeline", "--", "returns")]
    [InlineData("did not finish starting within 2 seconds", "--timeout", "2", "--", "hangs")]
    [InlineData("does not exist", "--project", "missing")]
    [InlineData("has no project", "--project", "Hosting")]
    [InlineData("--misspelt", "--misspelt")]
    public async Task A_check_that_cannot_look_exits_with_2_and_the_cause(string cause, params string[] arguments)
    {
        var check = await feed.Tool.CheckAsync(Folder, ["--no-build", "--format", "json", .. arguments]);

        check.AssertExitCode(2);
        Assert.Contains(cause, check.Errors);
        Assert.Equal("", check.Output);
    }

    [Theory]
    [InlineData("Missing();", "error CS0103")]
    [InlineData("System.Console.WriteLine();", "not an ASP.NET Core app")]
    public async Task A_project_that_does_not_build_or_is_no_web_app_exits_with_2(string code, string cause)
    {
        using var folder = new TempFolder();
        folder.Write("Program.cs", code);
        folder.Write("Plain.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType></PropertyGroup>
            </Project>
            """);

        var check = await feed.Tool.CheckAsync(folder.Path, "--format", "json");

        check.AssertExitCode(2);
        Assert.Contains(cause, check.Errors);
        Assert.Equal("", check.Output);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task Run_uses_the_launch_profile_and_the_app_shuts_down_with_the_tool(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals to send.");
        await using var running = feed.Tool.Run(Folder);
        var visitor = await running.NewVisitorAsync();
        Assert.Equal("From the profile", (await visitor.GetAsync("/")).Body);

        await running.SignalAsync(signal);

        Assert.Contains("Worker stopped", running.Output);
        await Assert.ThrowsAsync<HttpRequestException>(() => visitor.GetAsync("/"));
    }

    [Fact]
    public async Task Outside_Development_run_leaves_the_inspector_off_and_says_so()
    {
        await using var running = feed.Tool.Run(Folder, "--launch-profile", "second");

        await running.WaitForAsync("The inspector is off");
        var address = await running.WaitForAsync(@"Now listening on: (\S+)");
        var visitor = new Visitor(Visitor.Sockets(), new Uri(address.Groups[1].Value));
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/_pipeline")).Status);
    }
}
