using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;

namespace Throughline.Inspector.Attaching;

/// <summary>Takes Kestrel's place during a check, so that no port can be opened.</summary>
internal sealed class ClosedServer : IServer
{
    private readonly CheckRun _check;

    public ClosedServer(CheckRun check)
    {
        _check = check;

        // app.Urls and app.Run(url) need somewhere to put an address.
        Features.Set<IServerAddressesFeature>(new ServerAddressesFeature());
    }

    public IFeatureCollection Features { get; } = new FeatureCollection();

    public bool HasPipeline { get; set; }

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
        where TContext : notnull
    {
        // With CaptureStartupErrors, the host catches an error in the pipeline, and means to serve that.
        if (!HasPipeline)
        {
            _check.EndHere("The app failed to build its pipeline.");
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => _check.StopHostAsync();

    public void Dispose()
    {
    }
}
