using System.Diagnostics;

namespace WebApp.Benchmarks;

/// <summary>
/// A developer's terminal. Unlike with <see cref="Shell"/>, a build leaves its compiler server and MSBuild nodes
/// running for the next one. They serve this terminal alone, and end with it.
/// </summary>
internal sealed class Terminal : IAsyncDisposable
{
    private readonly string _log = Path.GetTempFileName();
    private readonly Process _shell;

    public Terminal()
    {
        // setsid gives the shell a process group of its own, which everything that it starts belongs to.
        var start = new ProcessStartInfo("setsid", "sh")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        start.Environment.Remove("CI");
        start.Environment.Remove("MSBUILDDISABLENODEREUSE");
        start.Environment.Remove("UseSharedCompilation");

        // A build uses only the servers that have its own name: the C# compiler, Razor's, and MSBuild's nodes.
        var name = $"benchmark-{Guid.NewGuid():N}";
        start.Environment["SharedCompilationId"] = name;
        start.Environment["_RazorBuildServerPipeName"] = $"{name}-razor";
        start.Environment["MSBUILDNODEHANDSHAKESALT"] = name;

        // The shell ends when its input closes, even if the benchmark is killed. "kill 0" then ends its group.
        _shell = Process.Start(start)!;
        _shell.StandardInput.WriteLine("trap 'kill 0' EXIT PIPE");
    }

    /// <summary>Runs a command, and throws unless it succeeds and prints the expected text.</summary>
    /// <returns>Milliseconds.</returns>
    public async Task<double> TimeAsync(string folder, string[] command, string expected)
    {
        var words = string.Join(' ', command.Select(Quote));
        var clock = Stopwatch.StartNew();
        await _shell.StandardInput.WriteLineAsync(
            $"(cd {Quote(folder)} && {words}) </dev/null >{Quote(_log)} 2>&1; echo $?");
        var exitCode = await _shell.StandardOutput.ReadLineAsync();
        clock.Stop();

        var output = await File.ReadAllTextAsync(_log);
        if (exitCode != "0" || !output.Contains(expected))
        {
            throw new InvalidOperationException($"{words} should succeed and print '{expected}':\n{output}");
        }

        return clock.Elapsed.TotalMilliseconds;
    }

    public async ValueTask DisposeAsync()
    {
        _shell.StandardInput.Close();
        await _shell.WaitForExitAsync();
        _shell.Dispose();
        File.Delete(_log);
    }

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";
}
