using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.Options;

namespace WebApp.Mail;

/// <summary>
/// Addresses for use in mail. It sees no request: whoever chose the <c>Host</c> header would choose where a
/// token goes.
/// </summary>
public sealed class MailLinks(IOptions<SiteOptions> site, IServer server, IConfiguration configuration)
{
    public string To(string path)
    {
        var root = site.Value.PublicUrl;
        if (string.IsNullOrEmpty(root))
        {
            root = ListeningAddress() + configuration["PathBase"];
        }

        return root.TrimEnd('/') + path;
    }

    // Only mail written to disk gets here, since SMTP does not start without a public URL.
    private string ListeningAddress()
    {
        var addresses = server.Features.Get<IServerAddressesFeature>()?.Addresses ?? [];
        var address = addresses.Where(ServesBrowsers).Select(BindingAddress.Parse)
            .FirstOrDefault(candidate => !candidate.IsUnixPipe && !candidate.IsNamedPipe);
        if (address is null)
        {
            return "http://localhost";
        }

        var isWildcard = address.Host is "*" or "+" or "0.0.0.0" or "[::]";
        var host = isWildcard ? "localhost" : address.Host;
        return $"{address.Scheme}://{host}:{address.Port}";
    }

    // A port may speak only HTTP/2, which no browser does without TLS.
    // Kestrel lists its addresses in the order of its endpoints' settings.
    private bool ServesBrowsers(string address, int position)
    {
        var endpoint = configuration.GetSection("Kestrel:Endpoints").GetChildren().ElementAtOrDefault(position);
        var protocols = endpoint?["Protocols"] ?? configuration["Kestrel:EndpointDefaults:Protocols"] ?? "Http1";
        return protocols.Contains("Http1", StringComparison.OrdinalIgnoreCase)
            || address.StartsWith("https:", StringComparison.OrdinalIgnoreCase);
    }
}
