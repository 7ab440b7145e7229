using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.HttpsPolicy;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;

namespace Throughline.Inspector.Order;

/// <summary>What the settings say of HTTPS. The server has opened no port yet, so it cannot be asked.</summary>
internal sealed class HttpsSettings(FlatPipeline pipeline)
{
    private readonly IConfiguration _settings = pipeline.Services.GetRequiredService<IConfiguration>();

    /// <summary>Whether the app itself may take HTTPS, as opposed to leaving that to a proxy.</summary>
    public bool MayServeHttps
    {
        get
        {
            var server = pipeline.Services.GetService<IServer>();
            var addresses = server?.Features.Get<IServerAddressesFeature>()?.Addresses ?? [];
            var kestrelUrls = _settings.GetSection("Kestrel:Endpoints").GetChildren().Select(entry => entry["Url"]);
            var hasHttpsUrl = kestrelUrls
                .Concat(addresses)
                .Append(_settings["urls"])
                .Any(urls => urls?.Contains("https:", StringComparison.OrdinalIgnoreCase) == true);

            // IIS names its HTTPS port in a setting of its own.
            return hasHttpsUrl || IsSet("https_ports") || IsSet("ANCM_HTTPS_PORT") || ListensInCode;
        }
    }

    /// <summary>Whether UseHttpsRedirection has a port to send to. With none, it redirects nothing.</summary>
    public bool KnowsHttpsPort =>
        pipeline.Options<HttpsRedirectionOptions>().HttpsPort is not null || IsSet("https_port") || MayServeHttps;

    private bool ListensInCode => FrameworkState.ListensInCode(pipeline.Options<KestrelServerOptions>());

    private bool IsSet(string setting) => !string.IsNullOrEmpty(_settings[setting]);
}
