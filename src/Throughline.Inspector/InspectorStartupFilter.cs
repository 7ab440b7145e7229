using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Lab;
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
internal sealed class InspectorStartupFilter(Inspection inspection, OrderCheck check) : IStartupFilter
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
            var weaver = new ProbeInserter(inspection.ComponentsOf, inspection.Gaps);

            // A pipeline is built from its end. When this lambda runs, every stage behind it exists.
            host.Use(pipeline =>
            {
                var app = Examine(weaver.Finish(), services);
                inspection.Examined?.Invoke();
                inspection.Pipeline = inspection.Surround(CreateMiddleware(pipeline, app, services));
                return inspection.Pipeline;
            });

            // Lets the other startup filters and the app add their middleware.
            next(host);

            weaver.IsForCheckOnly = inspection.Examined is not null;
            AddProbes(weaver, host);
            var endpoints = services.GetService<EndpointDataSource>();
            inspection.Gaps.Attempt("endpoint filters", () => EndpointFilterProbeInserter.Weave(endpoints));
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
    private AppDescription Examine(IReadOnlyList<Stage> stages, IServiceProvider services)
    {
        inspection.Stages = stages;
        if (!inspection.IsLab)
        {
            var environment = services.GetRequiredService<IHostEnvironment>();
            inspection.Source = SourceMap.Locate(inspection.App?.Caller, environment, stages);
        }

        inspection.PlaceLabStages?.Invoke(stages);
        var caller = inspection.App?.Caller;
        var ownAssembly = inspection.IsLab ? typeof(Inspection).Assembly : caller?.Module.Assembly;
        var app = new AppDescription(stages, inspection.Source, caller, ownAssembly);
        inspection.Describe(app, services);
        check.Run(app, inspection.Options);
        return app;
    }

    /// <summary>
    /// The inspector's own middleware. It serves its pages, and traces every other request.
    /// </summary>
    private RequestDelegate CreateMiddleware(RequestDelegate pipeline, AppDescription app, IServiceProvider services)
    {
        var visibleKeys = inspection.Options.VisibleQueryKeys;
        if (!inspection.ServesPages)
        {
            var closedTracer = new Tracer(services, app, inspection.History, visibleKeys, new ClosedGuard());
            return context => closedTracer.TraceAsync(context, pipeline);
        }

        var guard = AccessGuard.Create(inspection, services);
        var api = new InspectorApi(inspection, () => LabApi.Catalogue, LabApi.RunAsync);
        var typedHeaders = new TypedHeaders(guard);
        var pages = new InspectorPages(inspection, guard, api, typedHeaders);
        var tracer = new Tracer(services, app, inspection.History, visibleKeys, guard);

        return context =>
        {
            if (pages.TryMatch(context, out var pagePath))
            {
                return pages.ServeAsync(context, pagePath);
            }

            var refusal = typedHeaders.Unpack(context);
            return refusal is null ? tracer.TraceAsync(context, pipeline) : refusal.ExecuteAsync(context);
        };
    }

    private void Limit(string cause)
    {
        inspection.Limitation = $"The pipeline inspector cannot see the stages, because {cause}";
        inspection.Gaps.CouldNotCheck("the order of the stages", inspection.Limitation);
    }
}
