using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Attaching;

/// <summary>Makes each host report its pipeline when it starts, and do nothing else.</summary>
internal sealed class CheckAttachment : IAttachment
{
    private readonly ToolLink _tool;
    private readonly CheckRun _check;

    public CheckAttachment(ToolLink tool)
    {
        _tool = tool;
        _check = new CheckRun(tool);
        _check.Begin();
    }

    public void AddToWebHost(IServiceCollection services)
    {
        _check.WebHostBuilt();
        services.AddPipelineInspector();

        // Safe in any environment, because a check serves no request.
        services.PostConfigure<PipelineInspectorOptions>(options => options.Enabled = true);

        var server = new ClosedServer(_check);
        services.AddSingleton<IServer>(server);
        services.AddSingleton<IStartupFilter>(new AttachingFilter((inspection, host) =>
        {
            _tool.Lifetimes.Enqueue(host.ApplicationServices.GetRequiredService<IHostApplicationLifetime>());
            inspection.Examined = () =>
            {
                server.HasPipeline = true;
                _check.Report(inspection, host.ApplicationServices.GetRequiredService<IHostEnvironment>());
            };
        }));

        var isOlderWebHost = !services.Any(service => service.ServiceType == typeof(IHost));
        if (isOlderWebHost)
        {
            // It asks for its hosted services as one list, and this list wins over what a Startup class adds.
            services.AddSingleton<IEnumerable<IHostedService>>([]);
        }
        else
        {
            CheckedHost.AddTo(services, _check);
        }
    }

    public void AddToOtherHost(IServiceCollection services) => CheckedHost.AddTo(services, _check);
}
