using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>Which proxies <c>UseForwardedHeaders</c> trusts: those in the setting Proxy:KnownProxies.</summary>
internal static class KnownProxies
{
    // The setting that the environment variable ASPNETCORE_FORWARDEDHEADERS_ENABLED sets.
    private const string CloudSwitch = "ForwardedHeaders_Enabled";

    public static void Configure(ForwardedHeadersOptions options, IConfiguration configuration)
    {
        options.ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto;

        // Anyone can send these headers, so only a listed peer is trusted. The stock list is loopback.
        // ASPNETCORE_FORWARDEDHEADERS_ENABLED empties it, which means any peer: a cloud's proxy has no fixed address.
        var proxies = configuration.GetList("Proxy:KnownProxies");
        if (proxies.Length > 0)
        {
            options.KnownProxies.Clear();
            options.KnownIPNetworks.Clear();
        }

        foreach (var proxy in proxies)
        {
            if (IPAddress.TryParse(proxy, out var address))
            {
                options.KnownProxies.Add(address);
            }
            else if (System.Net.IPNetwork.TryParse(proxy, out var network))
            {
                options.KnownIPNetworks.Add(network);
            }
            else
            {
                throw new SetupException(
                    $"Proxy:KnownProxies holds '{proxy}', which is not an IP address or a CIDR range.");
            }
        }

        // A cloud's proxy writes the two headers above, but would pass on a prefix that the client made up.
        if (options.KnownProxies.Count > 0 || options.KnownIPNetworks.Count > 0)
        {
            options.ForwardedHeaders |= ForwardedHeaders.XForwardedPrefix;
        }
    }

    /// <summary>
    /// The cloud switch changes the options, and also makes the host add a <c>UseForwardedHeaders</c> above ours.
    /// Each of the two would take one address off X-Forwarded-For, so ours would take one that the client wrote.
    /// </summary>
    public static void TurnOffHostsMiddleware(IServiceProvider services)
    {
        var configuration = services.GetRequiredService<IConfiguration>();
        if (configuration[CloudSwitch] is not null)
        {
            // Options are made once, when they are first read. So reading them here keeps what the switch changed.
            _ = services.GetRequiredService<IOptions<ForwardedHeadersOptions>>().Value;
            configuration[CloudSwitch] = "false";
        }
    }
}
