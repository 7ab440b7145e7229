using Microsoft.AspNetCore.Hosting;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;
using Throughline.Inspector.Web;

namespace Throughline.Inspector;

/// <summary>Puts the inspector ahead of everything, where nothing in the app's pipeline can break its pages.</summary>
internal sealed partial class InspectorStartupFilter(Inspection inspection, ILogger<InspectorStartupFilter> logger) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => !inspection.IsEnabled ? next : host =>
    {
        var services = host.ApplicationServices;
        var weaver = new Weaver(inspection.ComponentsOf);

        // A pipeline is built from its end. When this factory runs, every stage behind it exists.
        host.Use(pipeline =>
        {
            inspection.Stages = weaver.Finish();
            inspection.Source = SourceMap.Locate(inspection.App?.Caller, inspection.Stages);
            inspection.PlaceLabStages?.Invoke(inspection.Stages);
            OrderCheck.Run(inspection, services, logger);

            var guard = AccessGuard.Create(inspection, services);
            var pages = new InspectorPages(inspection, guard);
            var tracer = new Tracer(inspection, guard, services, pipeline);
            return context => pages.TryMatch(context, out var rest) ? pages.ServeAsync(context, rest) : tracer.TraceAsync(context);
        });

        next(host);

        if (inspection.App is not { } app)
        {
            Limit("app.UsePipelineInspector() was not called.");
        }
        else if (!weaver.TryWeave(host, app.Builder, app.StagesBefore))
        {
            Limit($"this runtime ({Environment.Version}) does not keep its middleware where the inspector expects. Update the package.");
        }
    };

    private void Limit(string cause)
    {
        inspection.Limitation = $"The pipeline inspector cannot see the stages, because {cause}";
        LogLimitation(inspection.Limitation);
    }

    [LoggerMessage(1, LogLevel.Warning, "{Limitation}")]
    private partial void LogLimitation(string limitation);
}
