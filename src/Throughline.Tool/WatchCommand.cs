using System.CommandLine;
using System.Diagnostics;

namespace Throughline.Tool;

/// <summary>
/// <c>throughline watch</c>. <c>dotnet watch</c> does the hot reloading. An edit to the code that builds the
/// pipeline needs a restart, which an app cannot ask of it, so this starts it again.
/// </summary>
internal static class WatchCommand
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public static Command Create(string[] appArguments)
    {
        var command = new Command(
            "watch", "Runs the app as 'dotnet watch' does, with the inspector. What follows -- goes to the app.");
        AppOptions.AddTo(command);
        command.SetAction((options, cancellation) => WatchAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> WatchAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        var project = await AppFinder.FindOneAsync(options, cancellation);
        for (var isRestart = false; ; isRestart = true)
        {
            using var launcher = new AppLauncher(project, options, appArguments);
            using var watch = launcher.Watch(opensBrowser: !isRestart);
            while (!watch.Exited.IsCompleted && !cancellation.IsCancellationRequested && !HasNews(launcher))
            {
                await Task.Delay(Pause, CancellationToken.None);
            }

            await StopAppAsync(launcher, watch);
            if (launcher.Receive(ToolProtocol.FailureFile) is { } failure)
            {
                throw new ToolException(failure);
            }

            if (cancellation.IsCancellationRequested)
            {
                return ExitCode.Clean;
            }

            if (launcher.Receive(ToolProtocol.RestartFile) is not { } file)
            {
                return watch.ExitCode;
            }

            Console.WriteLine($"throughline: {file} builds the pipeline, so the app starts again.");
        }
    }

    private static bool HasNews(AppLauncher launcher) =>
        (launcher.Receive(ToolProtocol.RestartFile) ?? launcher.Receive(ToolProtocol.FailureFile)) is not null;

    private static async Task StopAppAsync(AppLauncher launcher, Dotnet watch)
    {
        launcher.AskToStop();
        var clock = Stopwatch.StartNew();
        while (launcher.IsAppRunning && !watch.Exited.IsCompleted && clock.Elapsed < RunCommand.TimeToStop)
        {
            await Task.Delay(Pause);
        }
    }
}
