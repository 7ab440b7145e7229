using System.Net.Sockets;

namespace Throughline.Packaging.Tests;

public sealed class RequestCommandTests(LocalFeed feed, TinyApp app) : IClassFixture<TinyApp>
{
    [Fact]
    public async Task The_request_arrives_as_typed_on_a_free_port_and_the_app_is_stopped()
    {
        // An app that tried to listen on this port would fail.
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        File.Delete(app.Folder["bin/stopped"]);

        var result = await RequestAsync(
            "/orders", "-X", "PUT", "-H", "X-Shop: north", "-d", """{"quantity": 2}""", "--format", "json",
            "--", $"--urls=http://{taken.LocalEndpoint}");

        result.AssertExitCode(0);
        var headers = result.Json["responseHeaders"]!.AsArray();
        Assert.Contains(headers, header => (string?)header!["value"] == "2 north 1234");
        Assert.True(File.Exists(app.Folder["bin/stopped"]));
    }

    [Fact]
    public async Task A_500_in_Production_is_told_without_escape_codes_and_exits_with_0()
    {
        var result = await RequestAsync("/fail", "--environment", "Production");

        result.AssertExitCode(0);
        Assert.StartsWith("GET /fail → 500 Internal Server Error", result.Output);
        Assert.Contains(@"System.Exception: Out of\u001b[2J stock", result.Output);
        Assert.Contains("Inner System.IO.IOException: No disk", result.Output);
        Assert.DoesNotContain('\e', result.Output);
    }

    [Fact]
    public async Task The_inspector_serves_no_page_while_the_app_runs()
    {
        var result = await RequestAsync("/inspector", "--environment", "Production", "--format", "json");

        result.AssertExitCode(0);
        Assert.Equal(404, (int)result.Json["status"]!);
    }

    [Fact]
    public async Task A_whole_url_asks_a_running_app_which_prints_the_cause()
    {
        await using var running = feed.Tool.Run(app.Folder.Path);
        var address = await running.WaitForAsync(@"The inspector is at (\S+)/_pipeline");

        var result = await RequestAsync($"{address.Groups[1].Value}/fail", "--format", "json");

        result.AssertExitCode(0);
        Assert.Equal(500, (int)result.Json["status"]!);
        await running.WaitForAsync("throughline: GET /fail → 500: .*Out of");
    }

    [Theory]
    [InlineData("No connection string", "/", "--", "throws")]
    [InlineData("Name: value", "/", "-H", "no colon")]
    [InlineData("neither a path nor a URL", "localhost:5080/orders")]
    public async Task Without_a_trace_it_exits_with_2_and_the_cause(string cause, params string[] arguments)
    {
        var result = await RequestAsync(arguments);

        result.AssertExitCode(2);
        Assert.Contains(cause, result.Errors);
        Assert.Equal("", result.Output);
    }

    private Task<ToolResult> RequestAsync(params string[] arguments) =>
        InstalledTool.RunAsync(feed.Tool.Describe(app.Folder.Path, ["request", "--no-build", .. arguments]));
}
