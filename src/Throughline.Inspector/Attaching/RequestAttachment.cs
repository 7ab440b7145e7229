using System.Text.Json;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Attaching;

/// <summary>Runs the app for <c>throughline request</c>, and hands the tool the trace of its request.</summary>
internal sealed class RequestAttachment(ToolLink tool) : IAttachment
{
    private static readonly TimeSpan TimeToBeEnded = TimeSpan.FromSeconds(10);

    private int _webHostsStarted;

    public void AddToWebHost(IServiceCollection services)
    {
        OlderWebHost.StopListening();
        services.AddPipelineInspector();

        // Safe in any environment, because the inspector serves no page. The trace leaves in a file.
        services.PostConfigure<PipelineInspectorOptions>(options => options.Enabled = true);
        services.AddSingleton<IStartupFilter>(new AttachingFilter(WaitForStart));
        services.AddSingleton<IServer, LoopbackServer>();
        services.AddSingleton<ITraceJudge>(new TraceWatcher(SendIfAskedFor));
    }

    public void AddToOtherHost(IServiceCollection services)
    {
    }

    private void WaitForStart(Inspection inspection, IApplicationBuilder host)
    {
        inspection.ServesPages = false;

        var lifetime = host.ApplicationServices.GetRequiredService<IHostApplicationLifetime>();
        tool.Lifetimes.Enqueue(lifetime);
        lifetime.ApplicationStarted.Register(() =>
        {
            if (Interlocked.Increment(ref _webHostsStarted) == 1)
            {
                var addresses = host.ServerFeatures.GetRequiredFeature<IServerAddressesFeature>().Addresses;
                tool.Send(ToolProtocol.AddressFile, addresses.First());
                lifetime.ApplicationStopped.Register(WaitToBeEnded);
            }
        });
    }

    private void SendIfAskedFor(Trace trace)
    {
        if (trace.Tag == tool.RequestTag)
        {
            tool.Send(ToolProtocol.TraceFile, JsonSerializer.Serialize(trace, InspectorJson.Options));
        }
    }

    /// <summary>The tool can find the processes that the app has started only while the app is alive.</summary>
    private void WaitToBeEnded()
    {
        if (tool.HasAskedToStop)
        {
            tool.Send(ToolProtocol.DoneFile);
            Thread.Sleep(TimeToBeEnded);
        }
    }
}
