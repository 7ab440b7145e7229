using System.Diagnostics;

namespace Throughline.Tool;

/// <summary>Builds one app, starts it for a check, and collects what its web hosts report.</summary>
internal static class AppCheck
{
    /// <returns>One for each web host, and one more if the check stopped part way.</returns>
    /// <exception cref="ToolException">No host was checked.</exception>
    public static async Task<List<CheckedPipeline>> RunAsync(
        AppLauncher launcher, int seconds, CancellationToken cancellation)
    {
        await launcher.BuildAsync(isQuiet: true, cancellation);

        // Disposing it ends the app, and every process that the app has started.
        using var app = launcher.Start(ToolProtocol.Check);
        var hasEnded = await WaitForEndAsync(launcher, app, seconds, cancellation);
        var pipelines = ReadReports(launcher);

        var failure = launcher.Receive(ToolProtocol.FailureFile);
        if (failure is null && (!hasEnded || pipelines.Count == 0))
        {
            failure = ExplainSilence(app, seconds);
        }

        if (launcher.WantsEndpoints && pipelines.Exists(pipeline => pipeline.EndpointsJson is null))
        {
            throw new ToolException(
                "The app's own Throughline.Inspector package is older than this tool, and cannot list endpoints. "
                + "Update the package.");
        }

        if (failure is null)
        {
            return pipelines;
        }

        // The app's logger writes on a thread of its own, and may have the cause still to write.
        await Task.WhenAny(app.Exited, Task.Delay(TimeSpan.FromMilliseconds(300), cancellation));
        await app.ShowOutputAsync();
        if (pipelines.Count == 0)
        {
            throw new ToolException(failure);
        }

        return [.. pipelines, CheckedPipeline.NotChecked(launcher.Project, failure)];
    }

    private static async Task<bool> WaitForEndAsync(
        AppLauncher launcher, Dotnet app, int seconds, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (!app.Exited.IsCompleted && clock.Elapsed.TotalSeconds < seconds)
        {
            if (launcher.Receive(ToolProtocol.DoneFile) is not null)
            {
                return true;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(50), cancellation);
        }

        // An app with an older package of its own reports one host, and exits.
        return app.Exited.IsCompleted && app.ExitCode == 0;
    }

    private static List<CheckedPipeline> ReadReports(AppLauncher launcher)
    {
        List<CheckedPipeline> pipelines = [];
        for (var host = 1; launcher.Receive(ToolProtocol.ReportFile(host)) is { } json; host++)
        {
            var environment = launcher.Receive(ToolProtocol.EnvironmentFile(host));
            pipelines.Add(new CheckedPipeline(launcher.Project, json, environment, host)
            {
                EndpointsJson = launcher.Receive(ToolProtocol.EndpointsFile(host)),
                SnapshotText = launcher.Receive(ToolProtocol.SnapshotFile(host)),
            });
        }

        return pipelines is [var only] ? [only with { Host = null }] : pipelines;
    }

    public static string ExplainSilence(Dotnet app, int seconds)
    {
        if (app.Exited.IsCompleted)
        {
            return $"The app ended with exit code {app.ExitCode} before it had built a pipeline.";
        }

        return $"The app did not finish starting within {seconds} seconds. It may be waiting for a database "
            + "or another service. If it is only slow, raise --timeout.";
    }
}
