using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Snapshots;

namespace Throughline.Inspector.Attaching;

/// <summary>
/// A check, as seen from inside the app. It reports each web host that starts, and decides when no more
/// will come. The app never ends by itself: it waits for the tool, which can then find the processes that
/// the app has started, and end them too.
/// </summary>
internal sealed class CheckRun(ToolLink tool)
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TimeToCleanUp = TimeSpan.FromSeconds(5);

    /// <summary>An app that uses less processor time than this in <see cref="IdleTime"/> is idle.</summary>
    private static readonly TimeSpan IdleProcessorTime = TimeSpan.FromMilliseconds(500);

    private readonly object _reporting = new();
    private int _builtWebHosts;
    private int _reportedWebHosts;
    private int _startedHosts;
    private int _isEnding;
    private volatile bool _isMainWaiting;

    private bool HasUnstartedWebHost => _builtWebHosts > _reportedWebHosts;

    public void Begin()
    {
        AppDomain.CurrentDomain.UnhandledException += (_, crash) => End(Threw(crash.ExceptionObject));
        AppDomain.CurrentDomain.ProcessExit += (_, _) => End(ExplainExit());
    }

    public void WebHostBuilt() => Interlocked.Increment(ref _builtWebHosts);

    public void Report(Inspection inspection, IHostEnvironment environment)
    {
        // A check that saw only part of the app must not pass for a clean one.
        if (inspection.Limitation is not null)
        {
            EndHere(inspection.Limitation);
        }

        // The endpoints come first, so that the report has whatever could not be checked about them.
        var endpoints = tool.WantsEndpoints ? CheckReport.EndpointsOf(inspection) : null;
        var report = CheckReport.Of(inspection);
        lock (_reporting)
        {
            var host = _reportedWebHosts + 1;
            if (endpoints is not null)
            {
                tool.Send(ToolProtocol.EndpointsFile(host), JsonSerializer.Serialize(endpoints, InspectorJson.Options));
                tool.Send(ToolProtocol.SnapshotFile(host), Snapshot.Of(inspection.Stages, endpoints).ToString());
            }

            tool.Send(ToolProtocol.EnvironmentFile(host), environment.EnvironmentName);
            tool.Send(ToolProtocol.ReportFile(host), report);
            _reportedWebHosts = host;
        }

        HostStarted();
    }

    /// <summary>Call it on the thread that starts the host. It returns only if another host may follow.</summary>
    public void HostStarted()
    {
        var isMainsLast = MainMethod.WaitsForThisHost();
        if (isMainsLast)
        {
            _isMainWaiting = true;
            if (!HasUnstartedWebHost)
            {
                EndHere(ExplainEnd());
            }
        }

        if (Interlocked.Increment(ref _startedHosts) == 1)
        {
            new Thread(EndWhenIdle) { IsBackground = true, Name = "throughline check" }.Start();
        }

        // Another thread may be about to start a web host that is built already.
        if (isMainsLast)
        {
            Thread.Sleep(Timeout.Infinite);
        }
    }

    /// <summary>Ends the check, and keeps this thread from going back to the app.</summary>
    [DoesNotReturn]
    public void EndHere(string? failure)
    {
        End(failure);
        Environment.Exit(0);
    }

    /// <summary>Once the check ends, a host never finishes stopping, so no code after <c>Run</c> runs.</summary>
    public Task StopHostAsync() => _isEnding == 1 ? Task.Delay(Timeout.Infinite) : Task.CompletedTask;

    public static string Threw(object failure) => $"The app threw while it started. {failure}";

    private void EndWhenIdle()
    {
        using var process = Process.GetCurrentProcess();
        while (true)
        {
            var hostsBefore = _startedHosts;
            var timeBefore = process.TotalProcessorTime;
            Thread.Sleep(IdleTime);
            process.Refresh();

            var timeUsed = process.TotalProcessorTime - timeBefore;
            var isIdle = hostsBefore == _startedHosts && timeUsed < IdleProcessorTime;
            var awaitsWebHost = HasUnstartedWebHost && !_isMainWaiting;
            if (isIdle && !awaitsWebHost)
            {
                EndHere(ExplainEnd());
            }
        }
    }

    private void End(string? failure)
    {
        // Only the first cause counts.
        if (Interlocked.Exchange(ref _isEnding, 1) == 0)
        {
            // The app's start-up code has run, so what undoes it in ApplicationStopping runs too.
            var stopping = tool.Lifetimes.Select(lifetime => Task.Run(lifetime.StopApplication));
            Task.WaitAny(Task.WhenAll(stopping), Task.Delay(TimeToCleanUp));

            if (failure is not null)
            {
                tool.Send(ToolProtocol.FailureFile, failure);
            }

            tool.Send(ToolProtocol.DoneFile);
        }

        tool.WaitForTheTool();
    }

    private string? ExplainEnd()
    {
        if (_reportedWebHosts > 0)
        {
            return null;
        }

        return HasUnstartedWebHost ? "The app built a web host, but did not start it." : ToolProtocol.NoWebHost;
    }

    private string? ExplainExit()
    {
        var isWhole = _reportedWebHosts > 0 && !HasUnstartedWebHost && Environment.ExitCode == 0;
        if (isWhole)
        {
            return null;
        }

        var missing = _reportedWebHosts == 0 ? "built a pipeline" : "finished starting";
        return $"The app ended with exit code {Environment.ExitCode} before it had {missing}.";
    }
}
