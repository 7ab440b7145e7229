using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;
using Throughline.Inspector.Web;

namespace Throughline.Inspector;

/// <summary>
/// Puts the inspector ahead of all other middleware, where nothing in the app can break its pages.
/// The host lets a startup filter add middleware before and after the app's own.
/// </summary>
internal sealed partial class InspectorStartupFilter(
    Inspection inspection, ILogger<InspectorStartupFilter> logger) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next)
    {
        if (!inspection.IsEnabled)
        {
            return next;
        }

        return host =>
        {
            var services = host.ApplicationServices;
            var weaver = new ProbeInserter(inspection.ComponentsOf);

            // A pipeline is built from its end. When this lambda runs, every stage behind it exists.
            host.Use(pipeline =>
            {
                Examine(weaver.Finish(), services);
                inspection.Examined?.Invoke();
                inspection.Pipeline = CreateMiddleware(pipeline, services);
                return inspection.Pipeline;
            });

            // Lets the other startup filters and the app add their middleware.
            next(host);

            AddProbes(weaver, host);
            EndpointFilterProbeInserter.Weave(services.GetService<EndpointDataSource>());
        };
    }

    private void AddProbes(ProbeInserter weaver, IApplicationBuilder host)
    {
        var app = inspection.App;
        if (app is null)
        {
            Limit("app.UsePipelineInspector() was not called.");
        }
        else if (!weaver.TryWeave(host, app.Builder, app.StagesBefore))
        {
            Limit($"this runtime ({Environment.Version}) does not keep its middleware "
                + "where the inspector expects. Update the package.");
        }
    }

    /// <summary>Finds each stage's line of source, and checks their order.</summary>
    private void Examine(IReadOnlyList<Stage> stages, IServiceProvider services)
    {
        inspection.Stages = stages;
        if (!inspection.IsLab)
        {
            var environment = services.GetRequiredService<IHostEnvironment>();
            inspection.Source = SourceMap.Locate(inspection.App?.Caller, environment, stages);
        }

        inspection.PlaceLabStages?.Invoke(stages);
        OrderCheck.Run(inspection, services, logger);
    }

    /// <summary>
    /// The inspector's own middleware. It serves its pages, and traces every other request.
    /// </summary>
    private RequestDelegate CreateMiddleware(RequestDelegate pipeline, IServiceProvider services)
    {
        var guard = AccessGuard.Create(inspection, services);
        var pages = new InspectorPages(inspection, guard);
        var tracer = new Tracer(inspection, guard, pipeline);
        tracer.Listen(services);

        return context =>
        {
            if (pages.TryMatch(context, out var pagePath))
            {
                return pages.ServeAsync(context, pagePath);
            }

            return tracer.TraceAsync(context);
        };
    }

    private void Limit(string cause)
    {
        inspection.Limitation = $"The pipeline inspector cannot see the stages, because {cause}";
        LogLimitation(logger, inspection.Limitation);
    }

    [LoggerMessage(1, LogLevel.Warning, "{Limitation}")]
    private static partial void LogLimitation(ILogger logger, string limitation);
}
