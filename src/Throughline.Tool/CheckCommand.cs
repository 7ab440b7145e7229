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

    private static readonly Option<string> Snapshot = new("--snapshot")
    {
        Description = "A file that 'throughline snapshot' wrote. Each difference from it is a finding.",
    };

    public static Command Create(string[] appArguments)
    {
        var command = new Command("check", $"Prints the app's pipeline and checks its order. {Checks.WhatRuns}");
        Checks.AddOptionsTo(command);
        command.Options.Add(Format.AcceptOnlyFromAmong("text", "json", "msbuild", "sarif"));
        command.Options.Add(Snapshot);
        command.SetAction((options, cancellation) => CheckAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> CheckAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        // A wrong file is reported before the build, which is slow.
        var snapshot = options.GetValue(Snapshot) is { } path ? SnapshotFile.Read(path) : null;

        // An editor or a code scanning service would take an empty result for a clean one.
        var format = options.GetValue(Format);
        var isForService = format is "msbuild" or "sarif";
        var checks = new Checks(options, appArguments)
        {
            WantsEndpoints = snapshot is not null,
            ReportsFailure = isForService,
        };

        var pipelines = await checks.RunAsync(cancellation);
        if (snapshot is not null)
        {
            pipelines = [.. SnapshotCheck.Compare(snapshot, pipelines), .. pipelines];
        }

        if (isForService)
        {
            Checks.ShowGaps(pipelines);
        }

        PrinterFor(format)(pipelines, Console.Out);
        return ExitCodeFor([.. pipelines.SelectMany(pipeline => pipeline.Report.Findings)]);
    }

    private static Action<List<CheckedPipeline>, TextWriter> PrinterFor(string? format) => format switch
    {
        "json" => JsonPrinter.Print,
        "msbuild" => MSBuildPrinter.Print,
        "sarif" => SarifPrinter.Print,
        _ => ReportPrinter.Print,
    };

    private static int ExitCodeFor(List<ReportedFinding> findings)
    {
        if (findings.Exists(finding => finding.IsFault))
        {
            return ExitCode.HasFindings;
        }

        return findings.Exists(finding => finding.IsGap) ? ExitCode.CouldNotLook : ExitCode.Clean;
    }
}
