using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Attaching;

/// <summary>
/// Does the work of <c>UsePipelineInspector</c> for an app that does not call it. It is the last startup
/// filter, so what follows it is the app's own code.
/// </summary>
internal sealed class AttachingFilter(IServiceProvider services, ToolLink tool) : IStartupFilter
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

        var lifetime = services.GetRequiredService<IHostApplicationLifetime>();
        tool.Lifetime = lifetime;
        if (tool.IsCheck)
        {
            var environment = services.GetRequiredService<IHostEnvironment>();
            inspection.Examined = () => CheckReport.Send(inspection, environment, tool);
        }
        else
        {
            lifetime.ApplicationStarted.Register(() => InspectorAddress.Print(inspection, host));
        }
    };

    /// <returns>Null for an app with a Startup class.</returns>
    private static WebApplication? FindWebApplication(IApplicationBuilder host) =>
        Components.Of(host)?.Select(FrameworkState.AppBuiltBy).OfType<WebApplication>().FirstOrDefault();
}
