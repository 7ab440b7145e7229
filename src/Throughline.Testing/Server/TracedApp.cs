using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Attaching;
using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Snapshots;

namespace Throughline.Testing.Server;

/// <summary>An app under test, with the inspector attached to it.</summary>
internal sealed class TracedApp(Inspection inspection, Coverage coverage, TraceCollector collector)
{
    public Coverage Coverage => coverage;

    public Coverage CoverageOfRun => Coverage.OfRun(inspection.Application);

    public static TracedApp Of(IServiceProvider services) =>
        services.GetService<TracedApp>() ?? throw new InvalidOperationException(
            "This factory's app does not trace. Use the factory that WithPipelineTraces() returns.");

    public static void AddTo(IServiceCollection services, Coverage coverage)
    {
        services.Replace(ServiceDescriptor.Singleton(coverage));
        if (services.Any(service => service.ServiceType == typeof(TracedApp)))
        {
            return;
        }

        var hasOwnInspector = services.Any(service => service.ServiceType == typeof(Inspection));
        var isOwnInspectorOn = false;
        services.AddPipelineInspector();
        services.AddOptions<PipelineInspectorOptions>().PostConfigure<IHostEnvironment>((options, environment) =>
        {
            isOwnInspectorOn = hasOwnInspector && (options.Enabled ?? environment.IsDevelopment());
            options.Enabled = true;
        });

        // An app that has not turned the inspector on gets no pages, and no findings in its log.
        services.AddSingleton<IStartupFilter>(new AttachingFilter((inspection, host) =>
        {
            inspection.ServesPages = isOwnInspectorOn;
            inspection.Findings.IsLogged = isOwnInspectorOn;
            inspection.Surround = host.ApplicationServices.GetRequiredService<TraceCollector>().Surround;
        }));

        services.AddSingleton<TracedApp>();
        services.AddSingleton<TraceCollector>();
        services.AddSingleton<ITraceJudge>(provider => provider.GetRequiredService<TraceCollector>());
    }

    public void WaitForRunningRequests() => collector.WaitForRunningRequests();

    /// <exception cref="InvalidOperationException">Some could not be listed, so the list would mislead.</exception>
    public List<EndpointRow> ListEndpoints()
    {
        var rows = inspection.ListEndpoints();
        if (rows.Find(EndpointMap.IsGap) is { } gap)
        {
            throw new InvalidOperationException($"{gap.Handler}. {string.Join(' ', gap.AccessFrom)}");
        }

        return rows;
    }

    public Snapshot TakeSnapshot() => Snapshot.Of(inspection.Stages, ListEndpoints());
}
