using System.CommandLine;

namespace Throughline.Tool;

/// <summary><c>throughline run</c>. The app has the console, and prints the inspector's address.</summary>
internal static class RunCommand
{
    /// <summary>How long the app gets to shut down after Ctrl+C, before it is killed.</summary>
    public static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    public static Command Create(string[] appArguments)
    {
        var command = new Command("run", "Runs the app with the inspector. What follows -- goes to the app.");
        AppOptions.AddTo(command);
        command.SetAction((options, cancellation) => RunAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        var project = await AppFinder.FindOneAsync(options, cancellation);
        using var launcher = new AppLauncher(project, options, appArguments);
        await launcher.BuildAsync(isQuiet: false, cancellation);

        using var app = launcher.Start(ToolProtocol.Run);
        try
        {
            await app.Exited.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            // A terminal sends Ctrl+C to the app as well, but a script may signal the tool alone.
            launcher.AskToStop();
            await Task.WhenAny(app.Exited, Task.Delay(TimeToStop, CancellationToken.None));
            return ExitCode.Clean;
        }

        if (launcher.Receive(ToolProtocol.FailureFile) is { } failure)
        {
            throw new ToolException(failure);
        }

        return app.ExitCode;
    }
}
