using System.CommandLine;
using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary>Checks each app that the options name. <c>check</c>, <c>routes</c> and <c>snapshot</c> share it.</summary>
internal sealed class Checks(ParseResult options, string[] appArguments)
{
    /// <summary>Ends the description of each of those commands.</summary>
    public const string WhatRuns = "It runs the app's start-up code, but opens no port and starts no hosted "
        + "service. What follows -- goes to the app.";

    private static readonly Option<int> Timeout = new("--timeout")
    {
        Description = "How many seconds the app may take to start, once it is built.",
        DefaultValueFactory = _ => 60,
    };

    /// <inheritdoc cref="AppLauncher.WantsEndpoints"/>
    public bool WantsEndpoints { get; init; }

    /// <summary>Whether an app that cannot be checked at all is a finding, as one in a solution always is.</summary>
    public bool ReportsFailure { get; init; }

    public static void AddOptionsTo(Command command)
    {
        AppOptions.AddTo(command);
        command.Options.Add(Timeout);
    }

    /// <summary>Writes what could not be checked to standard error.</summary>
    /// <returns>Whether there was any.</returns>
    public static bool ShowGaps(List<CheckedPipeline> pipelines)
    {
        var gaps = pipelines.SelectMany(pipeline => pipeline.Report.Findings).Where(finding => finding.IsGap).ToList();
        gaps.ForEach(gap => Console.Error.WriteLine($"throughline: {TerminalText.OneLine(gap.Message)}"));
        return gaps.Count > 0;
    }

    /// <returns>At least one.</returns>
    public async Task<List<CheckedPipeline>> RunAsync(CancellationToken cancellation)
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
                using var launcher = new AppLauncher(project, options, appArguments)
                {
                    WantsEndpoints = WantsEndpoints,
                };
                pipelines.AddRange(await AppCheck.RunAsync(launcher, seconds, cancellation));
            }
            catch (ToolException failure) when (project.Solution is not null || ReportsFailure)
            {
                // One project's failure does not hide the others.
                pipelines.Add(CheckedPipeline.NotChecked(project, failure.Message));
            }
        }

        return pipelines;
    }
}
