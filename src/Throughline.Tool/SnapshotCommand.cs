using System.CommandLine;

namespace Throughline.Tool;

/// <summary><c>throughline snapshot</c>.</summary>
internal static class SnapshotCommand
{
    private static readonly Option<string> Output = new("--output", "-o")
    {
        Description = "The file to write.",
        Required = true,
    };

    public static Command Create(string[] appArguments)
    {
        var command = new Command(
            "snapshot",
            $"Writes the app's stages and endpoints to a file, for 'check --snapshot'. {Checks.WhatRuns}");
        Checks.AddOptionsTo(command);
        command.Options.Add(Output);
        command.SetAction((options, cancellation) => WriteAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> WriteAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        var pipelines = await new Checks(options, appArguments) { WantsEndpoints = true }.RunAsync(cancellation);
        if (Checks.ShowGaps(pipelines))
        {
            throw new ToolException("No snapshot was written, because it would not be whole.");
        }

        var path = options.GetRequiredValue(Output);
        var snapshot = SnapshotCheck.Of(pipelines);
        SnapshotFile.Write(path, snapshot);
        Console.WriteLine($"Wrote {path}. Stages: {snapshot.Stages.Count}. Endpoints: {snapshot.Endpoints.Count}.");
        return ExitCode.Clean;
    }
}
