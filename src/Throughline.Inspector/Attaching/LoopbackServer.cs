using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Attaching;

/// <summary>
/// Takes the place of the app's server. It is Kestrel with the app's limits, but on one free loopback port,
/// because the app's own ports may be taken or open to the network.
/// </summary>
internal sealed class LoopbackServer : IServer
{
    private readonly KestrelServer _kestrel;

    public LoopbackServer(IOptions<KestrelServerOptions> appOptions, ILoggerFactory logs, IServiceProvider services)
    {
        var options = new KestrelServerOptions();
        CopySettings(appOptions.Value, options);
        CopySettings(appOptions.Value.Limits, options.Limits);
        options.ApplicationServices = services;
        options.ConfigurationLoader = null;
        options.Listen(IPAddress.Loopback, port: 0);

        var transport = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), logs);
        _kestrel = new KestrelServer(Options.Create(options), transport, logs);
    }

    public IFeatureCollection Features => _kestrel.Features;

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
        where TContext : notnull
    {
        // The host has put the app's URLs here.
        Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Clear();
        return _kestrel.StartAsync(application, cancellationToken);
    }

    public Task StopAsync(CancellationToken cancellationToken) => _kestrel.StopAsync(cancellationToken);

    public void Dispose() => _kestrel.Dispose();

    /// <summary>Copies each public setting. An endpoint is not one: only a call to <c>Listen</c> adds it.</summary>
    private static void CopySettings<T>(T from, T to)
    {
        foreach (var property in typeof(T).GetProperties().Where(property => property.GetSetMethod() is not null))
        {
            property.SetValue(to, property.GetValue(from));
        }
    }
}
