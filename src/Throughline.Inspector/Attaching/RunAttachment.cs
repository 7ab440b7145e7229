using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Story;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Attaching;

/// <summary>Adds the inspector to an app that runs as usual, and prints its address and causes.</summary>
/// <param name="tool">Null if a launch profile named the hook.</param>
internal sealed class RunAttachment(ToolLink? tool) : IAttachment
{
    private bool _hasWebHost;

    public void AddToWebHost(IServiceCollection services)
    {
        _hasWebHost = true;
        OlderWebHost.StopListening();
        services.AddPipelineInspector();
        services.AddSingleton<IStartupFilter>(new AttachingFilter(WaitForStart));
        services.AddSingleton<ITraceJudge>(new TraceWatcher(PrintCause));
    }

    public void AddToOtherHost(IServiceCollection services)
    {
        services.AddHostedService(provider =>
        {
            var lifetime = provider.GetRequiredService<IHostApplicationLifetime>();
            tool?.Lifetimes.Enqueue(lifetime);
            return new NoWebHostNotice(this);
        });
    }

    private static void PrintCause(Trace trace)
    {
        if (trace.Causes.Count > 0)
        {
            Console.WriteLine($"throughline: {TraceStory.WriteCauseLine(trace, TerminalText.ConsoleHasColor)}");
        }
    }

    private void WaitForStart(Inspection inspection, IApplicationBuilder host)
    {
        var lifetime = host.ApplicationServices.GetRequiredService<IHostApplicationLifetime>();
        tool?.Lifetimes.Enqueue(lifetime);
        lifetime.ApplicationStarted.Register(() =>
        {
            if (tool?.Command == ToolProtocol.Watch && inspection.Source is { } source)
            {
                _ = PipelineEdits.WatchAsync(source.Paths, tool, lifetime.ApplicationStopping);
            }

            InspectorAddress.Print(inspection, host);
        });
    }

    /// <summary>The app goes on running, because one of its hosted services may yet build a web host.</summary>
    private sealed class NoWebHostNotice(RunAttachment attachment) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken)
        {
            if (!attachment._hasWebHost)
            {
                Console.WriteLine($"throughline: {ToolProtocol.NoWebHost}");
            }

            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
