using System.Net.Sockets;

namespace WebApp.IntegrationTests.Commands;

/// <summary>What an operator sees of the real process when it cannot start.</summary>
[Trait("Speed", "Slow")]
public sealed class PlainFailureTests : IDisposable
{
    private readonly TempFolder _data = new();

    [Theory]
    [InlineData("--Caching:Enabled=maybe", "Caching:Enabled")]
    [InlineData("--RateLimits:Writes=0", "RateLimits:Writes")]
    [InlineData("--Proxy:KnownProxies=my-proxy", "Proxy:KnownProxies")]
    [InlineData("--Logging:LogLevel:Default=Loud", "Logging")]
    [InlineData("--Logging:Console:FormatterOptions:SingleLine=maybe", "Logging")]
    [InlineData("--Inspector:Enabled=true", "Inspector:Policy")]
    [InlineData("--Inspector:MaxTraces=many", "Inspector:MaxTraces")]
    [InlineData("--Rewrite:ApacheFile=missing.htaccess", "Rewrite:ApacheFile")]
    [InlineData("--Kestrel:Endpoints:Http:Protocols=Http1", "Kestrel")]
    [InlineData("--urls=ftp://127.0.0.1:0", "--urls")]
    public async Task A_wrong_setting_is_named(string setting, string named) =>
        AssertPlain(await RunAsync(setting), named);

    [Fact]
    public async Task A_broken_settings_file_is_named_with_its_line()
    {
        var file = _data.Write("appsettings.json", "{ \"Site\": ");

        AssertPlain(await RunAsync($"--contentRoot={_data.Path}"), file, "LineNumber");
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();

        AssertPlain(await RunAsync($"--urls=http://{holder.LocalEndpoint}"), $"{holder.LocalEndpoint}", "in use");
    }

    [Fact]
    public async Task A_corrupt_database_is_named_when_serving_and_in_commands()
    {
        var file = _data.Write("site.db", new string('x', 8192));

        AssertPlain(await RunAsync(), file, "backup");
        AssertPlain(await RunAsync("backup", _data["copy.db"]), file, "not a database");
    }

    [Fact]
    public void A_bug_is_left_to_show_its_stack_trace()
    {
        var bug = Assert.Throws<InvalidOperationException>(() => Array.Empty<int>().First());

        Assert.Null(StartUpFailures.Explain(bug));
        Assert.Null(StartUpFailures.Explain(new InvalidOperationException("Site:PublicUrl is only its first word.")));
        Assert.Null(StartUpFailures.Explain(new AggregateException(new IOException("The disk is full."), bug)));
    }

    public void Dispose() => _data.Dispose();

    private static void AssertPlain(CommandResult result, params string[] expected)
    {
        Assert.True(result.ExitCode == 1, result.Output);
        Assert.All(expected, text => Assert.Contains(text, result.Output));
        Assert.DoesNotContain("   at ", result.Output);
        Assert.DoesNotContain("Exception", result.Output);
    }

    private Task<CommandResult> RunAsync(params string[] arguments) => Command.RunAsync(
        "dotnet", [SiteCommands.Assembly, $"--Data:Directory={_data.Path}", "--urls=http://127.0.0.1:0", .. arguments]);
}
