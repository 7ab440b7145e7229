using System.Diagnostics;
using WebApp.Tests;

namespace WebApp.IntegrationTests.Support;

public sealed record CommandResult(int ExitCode, string Output);

public static class Command
{
    // Programs start in an empty folder, because a web host watches every folder below the one that it starts in.
    private static readonly TempFolder StartingFolder = new();

    static Command() => AppDomain.CurrentDomain.ProcessExit += (_, _) => StartingFolder.Dispose();

    /// <summary>Runs a program to its end.</summary>
    public static Task<CommandResult> RunAsync(string program, params string[] arguments) =>
        RunAsync(Describe(program, arguments));

    public static async Task<CommandResult> RunAsync(ProcessStartInfo start)
    {
        await using var program = new ChildProcess(start);
        var exitCode = await program.ExitAsync();
        return new CommandResult(exitCode, program.StandardOutput + program.StandardError);
    }

    public static async Task SucceedAsync(string program, params string[] arguments)
    {
        var result = await RunAsync(program, arguments);
        Assert.True(result.ExitCode == 0, result.Output);
    }

    public static ProcessStartInfo Describe(string program, IEnumerable<string> arguments) =>
        ChildProcess.Describe(StartingFolder.Path, program, arguments);
}
