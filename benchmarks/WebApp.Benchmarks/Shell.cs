using System.Diagnostics;

namespace WebApp.Benchmarks;

public static class Shell
{
    public static ProcessStartInfo Describe(string program, string[] arguments) => new(program, arguments)
    {
        // A build server left behind would take processor time from the contenders.
        Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["UseSharedCompilation"] = "false" },
    };

    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        var start = Describe(program, arguments);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;

        using var process = Process.Start(start)!;
        var streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();

        var output = string.Concat(streams);
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed:\n{output}");
        }

        return output;
    }
}
