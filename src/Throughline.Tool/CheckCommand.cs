using System.CommandLine;
using System.Diagnostics;

namespace Throughline.Tool;

/// <summary><c>throughline check</c>. Standard output gets the result and nothing else.</summary>
internal static class CheckCommand
{
    private static readonly Option<string> Format = new("--format")
    {
        Description = "How to print the result.",
        DefaultValueFactory = _ => "text",
    };

    private static readonly Option<int> Timeout = new("--timeout")
    {
        Description = "How many seconds the app may take to start, once it is built.",
        DefaultValueFactory = _ => 60,
    };

    public static Command Create(string[] appArguments)
    {
        var command = new Command(
            "check",
            "Prints the app's pipeline and checks its order. It runs the app's start-up code, but opens no "
            + "port and starts no hosted service. What follows -- goes to the app.");
        AppOptions.AddTo(command);
        command.Options.Add(Format.AcceptOnlyFromAmong("text", "json"));
        command.Options.Add(Timeout);
        command.SetAction((options, cancellation) => CheckAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> CheckAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        var seconds = options.GetValue(Timeout);
        if (seconds < 1)
        {
            throw new ToolException("--timeout must be at least 1.");
        }

        using var launcher = new AppLauncher(options, appArguments);
        await launcher.BuildAsync(isQuiet: true, cancellation);

        using var app = launcher.Start(ToolProtocol.Check);
        await WaitForAnswerAsync(launcher, app, seconds, cancellation);

        var json = launcher.Receive(ToolProtocol.ReportFile);
        if (json is null)
        {
            var cause = launcher.Receive(ToolProtocol.FailureFile) ?? ExplainSilence(app, seconds);
            await app.ShowOutputAsync();
            throw new ToolException(cause);
        }

        var report = Report.Parse(json);
        if (options.GetValue(Format) == "json")
        {
            Console.WriteLine(json);
        }
        else
        {
            new ReportPrinter(report, launcher.Project).Print(launcher.Receive(ToolProtocol.EnvironmentFile));
        }

        if (report.Findings.Exists(finding => !finding.IsNote && !finding.IsGap))
        {
            return ExitCode.HasFindings;
        }

        return report.Findings.Exists(finding => finding.IsGap) ? ExitCode.CouldNotLook : ExitCode.Clean;
    }

    private static async Task WaitForAnswerAsync(
        AppLauncher launcher, Dotnet app, int seconds, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (!app.Exited.IsCompleted && clock.Elapsed.TotalSeconds < seconds)
        {
            var answer = launcher.Receive(ToolProtocol.ReportFile) ?? launcher.Receive(ToolProtocol.FailureFile);
            if (answer is not null)
            {
                // The app is on its way out. This gives it a moment to flush its logs.
                await Task.WhenAny(app.Exited, Task.Delay(TimeSpan.FromSeconds(2), cancellation));
                return;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(50), cancellation);
        }
    }

    private static string ExplainSilence(Dotnet app, int seconds)
    {
        if (app.Exited.IsCompleted)
        {
            return $"The app ended with exit code {app.ExitCode} before it had built a pipeline.";
        }

        return $"The app did not finish starting within {seconds} seconds. It may be waiting for a database "
            + "or another service. If it is only slow, raise --timeout.";
    }
}
