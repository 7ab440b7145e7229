using System.CommandLine;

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

        List<CheckedPipeline> pipelines = [];
        foreach (var project in await AppFinder.FindAllAsync(options, cancellation))
        {
            try
            {
                using var launcher = new AppLauncher(project, options, appArguments);
                pipelines.AddRange(await AppCheck.RunAsync(launcher, seconds, cancellation));
            }
            catch (ToolException failure) when (project.Solution is not null)
            {
                // One project's failure does not hide the others.
                pipelines.Add(CheckedPipeline.NotChecked(project, failure.Message));
            }
        }

        if (options.GetValue(Format) == "json")
        {
            JsonPrinter.Print(pipelines);
        }
        else
        {
            ReportPrinter.Print(pipelines);
        }

        return ExitCodeFor([.. pipelines.SelectMany(pipeline => pipeline.Report.Findings)]);
    }

    private static int ExitCodeFor(List<ReportedFinding> findings)
    {
        if (findings.Exists(finding => finding.IsFault))
        {
            return ExitCode.HasFindings;
        }

        return findings.Exists(finding => finding.IsGap) ? ExitCode.CouldNotLook : ExitCode.Clean;
    }
}
