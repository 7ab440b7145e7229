using WebApp.Tests;

namespace WebApp.IntegrationTests.Hosting;

/// <summary>
/// A <c>redis-server</c> of the test's own on a free loopback port. It saves nothing, so it restarts empty.
/// </summary>
public sealed class RedisServer : IAsyncDisposable
{
    private readonly string _program = Needs.Program("redis-server");
    private readonly TempFolder _folder = new();
    private readonly int _port = Loopback.FreePort();
    private ChildProcess? _process;

    /// <summary>With this alone, a site takes an answer that is a second late for an outage.</summary>
    public string Address => $"127.0.0.1:{_port}";

    /// <summary>With this, a site waits long enough for any busy machine.</summary>
    public string ConnectionString => $"{Address},connectTimeout=60000,syncTimeout=60000";

    public static async Task<RedisServer> StartAsync()
    {
        var server = new RedisServer();
        await server.RestartAsync();
        return server;
    }

    /// <summary>A cluster of one node, which holds every slot and still refuses a command that spans two.</summary>
    public static async Task<RedisServer> StartClusterAsync()
    {
        var server = new RedisServer();
        await server.RestartAsync(
            "--cluster-enabled", "yes",
            "--cluster-port", $"{Loopback.FreePort()}",
            "--cluster-announce-ip", "127.0.0.1");
        await server.RunAsync("CLUSTER", "ADDSLOTSRANGE", "0", "16383");
        await Eventually.TrueAsync(
            async () => (await server.RunAsync("CLUSTER", "INFO")).Contains("cluster_state:ok"), "a working cluster");
        return server;
    }

    public async Task<string> RunAsync(params string[] command)
    {
        var result = await Command.RunAsync(Needs.Program("redis-cli"), ["-e", "-p", $"{_port}", .. command]);
        Assert.True(result.ExitCode == 0, result.Output);
        return result.Output.Trim();
    }

    public async Task RestartAsync(params string[] arguments)
    {
        await StopAsync();
        _process = new ChildProcess(Command.Describe(
            _program,
            ["--bind", "127.0.0.1", "--port", $"{_port}", "--save", "", "--dir", _folder.Path, .. arguments]));
        await _process.WaitForOutputAsync("Ready to accept connections");
    }

    /// <summary>From now on connections are refused.</summary>
    public async Task StopAsync()
    {
        await using var process = _process;
        _process = null;
    }

    /// <summary>From now on connections are accepted and never answered. The data stays.</summary>
    public Task FreezeAsync() => SignalAsync("STOP");

    public Task ThawAsync() => SignalAsync("CONT");

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Dispose();
    }

    private Task SignalAsync(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        return Command.SucceedAsync(Needs.Program("sh"), "-c", $"kill -{signal} {_process!.Process.Id}");
    }
}
