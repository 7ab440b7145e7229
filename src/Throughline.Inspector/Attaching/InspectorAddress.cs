using System.Net;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Attaching;

/// <summary>Tells the user of <c>throughline run</c> where to point a browser.</summary>
internal static class InspectorAddress
{
    public static void Print(Inspection inspection, IApplicationBuilder host)
    {
        if (inspection.Pipeline is null)
        {
            Console.WriteLine(
                "throughline: The inspector is off. It needs the Development environment with "
                + "Inspector:Enabled not false, or else both Inspector:Enabled and Inspector:Policy.");
            return;
        }

        var services = host.ApplicationServices;
        var addresses = host.ServerFeatures.Get<IServerAddressesFeature>()?.Addresses ?? [];
        List<int> http2Ports = [];
        inspection.Gaps.Attempt("which ports speak HTTP/1", () => http2Ports = PortsWithoutHttp1(services));

        // Plain HTTP comes first, because it needs no trusted certificate.
        var address = addresses
            .Select(AsLocalAddress)
            .OfType<Uri>()
            .Where(uri => !http2Ports.Contains(uri.Port))
            .MinBy(uri => uri.Scheme == Uri.UriSchemeHttps);

        if (address is null && inspection.IsDevelopment)
        {
            address = BrowserPort.Open(inspection.Pipeline, services);
        }

        var origin = address?.GetLeftPart(UriPartial.Authority);
        Console.WriteLine($"throughline: The inspector is at {origin}/_pipeline");
    }

    /// <returns>Null if the address cannot be reached as localhost.</returns>
    private static Uri? AsLocalAddress(string address)
    {
        var binding = BindingAddress.Parse(address);
        if (binding.IsUnixPipe || binding.IsNamedPipe)
        {
            return null;
        }

        var isEveryAddress = binding.Host is "*" or "+" or "0.0.0.0" or "[::]";
        var host = isEveryAddress ? "localhost" : binding.Host;
        var uri = new UriBuilder(binding.Scheme, host, binding.Port).Uri;
        var isLocal = uri.IsLoopback || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);
        return isLocal ? uri : null;
    }

    /// <summary>Kestrel does not publish which protocols each of its ports speaks.</summary>
    private static List<int> PortsWithoutHttp1(IServiceProvider services)
    {
        var kestrel = services.GetRequiredService<IOptions<KestrelServerOptions>>().Value;
        return FrameworkState.PortsInUse(kestrel)
            .Where(listener => !listener.Protocols.HasFlag(HttpProtocols.Http1))
            .Select(listener => listener.EndPoint)
            .OfType<IPEndPoint>()
            .Select(endPoint => endPoint.Port)
            .ToList();
    }
}
