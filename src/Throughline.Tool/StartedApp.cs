using System.Diagnostics;

namespace Throughline.Tool;

/// <summary>Builds the app, runs it for one request, and stops it.</summary>
internal static class StartedApp
{
    private static readonly TimeSpan TimeForTrace = TimeSpan.FromSeconds(10);

    /// <returns>The trace, as JSON.</returns>
    public static async Task<string> TraceAsync(
        AppLauncher launcher, UserRequest request, CancellationToken cancellation)
    {
        await launcher.BuildAsync(isQuiet: true, cancellation);

        // Disposing it ends the app, and every process that the app has started.
        using var app = launcher.Start(ToolProtocol.Request);
        if (await ReceiveAsync(ToolProtocol.AddressFile, request.Timeout) is not { } address)
        {
            var failure = launcher.Receive(ToolProtocol.FailureFile)
                ?? AppCheck.ExplainSilence(app, (int)request.Timeout.TotalSeconds);
            await app.ShowOutputAsync();
            throw new ToolException(failure);
        }

        await request.SendAsync(new Uri(address), launcher.RequestTag, cancellation);
        if (await ReceiveAsync(ToolProtocol.TraceFile, TimeForTrace) is not { } trace)
        {
            await app.ShowOutputAsync();
            var cause = request.Failure ?? $"The server answered {request.Status} without the app's pipeline.";
            throw new ToolException($"There is no trace. {cause}");
        }

        // Lets the app's hosted services finish what the request gave them.
        launcher.AskToStop();
        await ReceiveAsync(ToolProtocol.DoneFile, RunCommand.TimeToStop);
        return trace;

        async Task<string?> ReceiveAsync(string file, TimeSpan limit)
        {
            var clock = Stopwatch.StartNew();
            while (launcher.Receive(file) is null && !app.Exited.IsCompleted && clock.Elapsed < limit)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(50), cancellation);
            }

            return launcher.Receive(file);
        }
    }
}
