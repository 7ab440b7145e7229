using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace Throughline.Tool;

/// <summary>A running <c>dotnet</c> command. Disposing it ends the command and all that it started.</summary>
internal sealed class Dotnet : IDisposable
{
    private readonly int _maxLines;
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lastLines = new();
    private readonly Task _reading = Task.CompletedTask;

    /// <param name="isQuiet">Keeps the command's output instead of showing it, and gives it no input.</param>
    /// <param name="maxLines">How many lines of that output are kept.</param>
    public Dotnet(List<string> arguments, Dictionary<string, string?> variables, bool isQuiet, int maxLines = 200)
    {
        _maxLines = maxLines;
        var program = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = isQuiet,
            RedirectStandardOutput = isQuiet,
            RedirectStandardError = isQuiet,
        };

        foreach (var (name, value) in variables)
        {
            start.Environment.Remove(name);
            if (value is not null)
            {
                start.Environment[name] = value;
            }
        }

        try
        {
            _process = new Process { StartInfo = start, EnableRaisingEvents = true };
            var exited = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _process.Exited += (_, _) => exited.TrySetResult();
            Exited = exited.Task;
            _process.Start();
        }
        catch (Win32Exception failure)
        {
            throw new ToolException($"The .NET SDK could not be started. {failure.Message}");
        }

        if (isQuiet)
        {
            _process.StandardInput.Close();
            _reading = Task.WhenAll(KeepAsync(_process.StandardOutput), KeepAsync(_process.StandardError));
        }
    }

    public Task Exited { get; }

    public int ExitCode => _process.ExitCode;

    /// <returns>The lines that a short command prints, or null if it fails.</returns>
    public static async Task<List<string>?> AskAsync(List<string> arguments, CancellationToken cancellation)
    {
        using var command = new Dotnet(arguments, variables: [], isQuiet: true, maxLines: int.MaxValue);
        await Task.WhenAll(command.Exited, command._reading).WaitAsync(cancellation);
        return command.ExitCode == 0 ? [.. command._lastLines] : null;
    }

    /// <summary>Ends a quiet command, and copies its last lines to standard error.</summary>
    public async Task ShowOutputAsync()
    {
        _process.Kill(entireProcessTree: true);

        // A build server that outlives the command can hold its output open.
        await Task.WhenAny(_reading, Task.Delay(TimeSpan.FromSeconds(2)));
        foreach (var line in _lastLines)
        {
            Console.Error.WriteLine(line);
        }
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private async Task KeepAsync(StreamReader output)
    {
        while (await output.ReadLineAsync() is { } line)
        {
            _lastLines.Enqueue(line);
            if (_lastLines.Count > _maxLines)
            {
                _lastLines.TryDequeue(out _);
            }
        }
    }
}
