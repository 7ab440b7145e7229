using System.Collections.Concurrent;
using System.Diagnostics;

namespace WebApp.Tests;

/// <summary>
/// A running program, and what it has printed. Disposing of it ends the program and any that it started.
/// Directory.Build.props adds this file to every test project.
/// </summary>
public class ChildProcess : IDisposable, IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Text, bool IsError)> _lines = new();
    private readonly Task _exit;

    public ChildProcess(ProcessStartInfo start)
    {
        Process = Process.Start(start)!;
        Process.OutputDataReceived += (_, line) => Record(line.Data, isError: false);
        Process.ErrorDataReceived += (_, line) => Record(line.Data, isError: true);
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
        _exit = Process.WaitForExitAsync();
    }

    public Process Process { get; }

    /// <summary>Both streams, in the order that their lines arrived.</summary>
    public string Output => string.Concat(_lines.Select(line => line.Text));

    public string StandardOutput => string.Concat(_lines.Where(line => !line.IsError).Select(line => line.Text));

    public string StandardError => string.Concat(_lines.Where(line => line.IsError).Select(line => line.Text));

    public static ProcessStartInfo Describe(string folder, string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A build node that lingers would hold the output pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";

        // The program ends too soon to gain from profiling itself.
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }

    /// <summary>Waits for the program's end and returns its exit code. The time limit only stops a hang.</summary>
    public async Task<int> ExitAsync()
    {
        await Task.WhenAny(_exit, Task.Delay(TimeSpan.FromMinutes(8)));
        Assert.True(_exit.IsCompleted, $"The program did not end:\n{Output}");
        return Process.ExitCode;
    }

    /// <summary>Waits until the program has printed this text. Fails if the program ends first.</summary>
    public Task WaitForOutputAsync(string text) => WaitForOutputAsync(output => output.Contains(text), text);

    /// <summary>Waits until the output passes a check. Fails if the program ends first.</summary>
    public async Task WaitForOutputAsync(Func<string, bool> check, string expected, TimeSpan? patience = null)
    {
        var waited = Stopwatch.StartNew();
        var limit = patience ?? TimeSpan.FromMinutes(3);
        while (!check(Output) && !_exit.IsCompleted && waited.Elapsed < limit)
        {
            await Task.Delay(20);
        }

        Assert.True(check(Output), $"Never printed: {expected}\n\n{Output}");
    }

    public async ValueTask DisposeAsync()
    {
        Process.Kill(entireProcessTree: true);
        await _exit;
        Process.Dispose();
        GC.SuppressFinalize(this);
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
        GC.SuppressFinalize(this);
    }

    private void Record(string? line, bool isError)
    {
        // Null marks the end of a stream.
        if (line is not null)
        {
            _lines.Enqueue((line + "\n", isError));
        }
    }
}
