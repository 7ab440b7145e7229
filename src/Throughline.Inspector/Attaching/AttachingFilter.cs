using Microsoft.AspNetCore.Hosting;

namespace Throughline.Inspector.Attaching;

/// <summary>
/// Does the work of <c>UsePipelineInspector</c> for an app that does not call it. It is the last startup
/// filter, so what follows it is the app's own code.
/// </summary>
/// <param name="attached">Called once the app has added its middleware, and before the pipeline is built.</param>
internal sealed class AttachingFilter(Action<Inspection, IApplicationBuilder> attached) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => host =>
    {
        var inspection = host.ApplicationServices.GetRequiredService<Inspection>();
        var stagesBefore = Components.Of(host)?.Count ?? 0;

        next(host);

        if (inspection.IsEnabled && inspection.App is null)
        {
            var app = FindWebApplication(host);
            var method = app is null ? ConfigureMethod.Behind(next) : null;
            inspection.Attach(app ?? host, method, stagesBefore);
        }

        attached(inspection, host);
    };

    /// <returns>Null for an app with a Startup class.</returns>
    private static WebApplication? FindWebApplication(IApplicationBuilder host) =>
        Components.Of(host)?.Select(FrameworkState.AppBuiltBy).OfType<WebApplication>().FirstOrDefault();
}
