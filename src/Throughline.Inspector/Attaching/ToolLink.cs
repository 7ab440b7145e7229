using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Attaching;

/// <summary>The app's end of <see cref="ToolProtocol"/>.</summary>
internal sealed class ToolLink
{
    private readonly string _folder = Read(ToolProtocol.FolderVariable);
    private readonly Process _tool =
        Process.GetProcessById(int.Parse(Read(ToolProtocol.ProcessVariable), CultureInfo.InvariantCulture));

    public string Command { get; } = Read(ToolProtocol.CommandVariable);

    public bool WantsEndpoints { get; } = Read(ToolProtocol.EndpointsVariable) != "";

    public string RequestTag => ToolProtocol.RequestTag(_folder);

    public bool HasAskedToStop => File.Exists(Path.Combine(_folder, ToolProtocol.StopFile));

    /// <summary>The lifetime of each host that the app has started.</summary>
    public ConcurrentQueue<IHostApplicationLifetime> Lifetimes { get; } = new();

    /// <returns>Null if the tool did not start the app, as when a launch profile names the hook.</returns>
    public static ToolLink? Find() => Read(ToolProtocol.FolderVariable) == "" ? null : new ToolLink();

    /// <summary>Writes under another name first, so that the tool never reads half a file.</summary>
    public void Send(string file, string text = "")
    {
        var path = Path.Combine(_folder, file);
        File.WriteAllText(path + ".part", text);
        File.Move(path + ".part", path, overwrite: true);
    }

    /// <summary>Stops the app when the tool asks, or when the tool has been killed.</summary>
    public void StopWithTheTool()
    {
        if (Command == ToolProtocol.Watch)
        {
            SendWhileRunning();
        }

        new Thread(StopWhenAsked) { IsBackground = true, Name = "throughline" }.Start();
    }

    /// <summary>Returns when the tool asks the app to stop, or is gone.</summary>
    public void WaitForTheTool()
    {
        while (!_tool.HasExited && !HasAskedToStop)
        {
            Thread.Sleep(200);
        }
    }

    /// <summary><c>dotnet watch</c> outlives the app, so the tool cannot tell from it that the app has ended.</summary>
    private void SendWhileRunning()
    {
        Send(ToolProtocol.RunningFile);
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            if (Directory.Exists(_folder))
            {
                File.Delete(Path.Combine(_folder, ToolProtocol.RunningFile));
            }
        };
    }

    private void StopWhenAsked()
    {
        WaitForTheTool();

        var running = Lifetimes.Where(lifetime => lifetime.ApplicationStarted.IsCancellationRequested).ToList();
        if (running.Count == 0)
        {
            Environment.Exit(0);
        }

        running.ForEach(lifetime => lifetime.StopApplication());
    }

    private static string Read(string variable) => Environment.GetEnvironmentVariable(variable) ?? "";
}
