using System.Net;

namespace Throughline.Inspector.Web;

/// <summary>Tells whether a request was made on this machine.</summary>
/// <param name="proxyHosts">See <see cref="PipelineInspectorOptions.LocalProxyHosts"/>.</param>
internal sealed class LocalRequests(ISet<string> proxyHosts)
{
    /// <summary>Ask before the pipeline runs, because middleware can rewrite all that this reads.</summary>
    public bool IsLocal(HttpContext context)
    {
        if (!IsLocalAddress(context.Connection.RemoteIpAddress))
        {
            return false;
        }

        // A page of another site comes from a local address too, if that site's name resolves here.
        if (!IsAllowedHost(context.Request.Host.Value))
        {
            return false;
        }

        // So does anyone's request, if a proxy on this machine passes it on.
        var proxyHeaders = context.Request.Headers.Where(header => IsProxyHeader(header.Key)).ToList();
        if (proxyHosts.Count == 0)
        {
            return proxyHeaders.Count == 0;
        }

        return proxyHeaders.TrueForAll(header => NamesOnlyThisMachine(header.Key, header.Value.ToString()));
    }

    /// <summary>A tunnel is a local proxy too, but its headers name a visitor or a host from outside.</summary>
    private bool NamesOnlyThisMachine(string header, string value)
    {
        var items = value.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (!header.Equals("Forwarded", StringComparison.OrdinalIgnoreCase))
        {
            // The last word says what the header holds, as in X-Forwarded-For or X-Real-IP.
            return items.All(item => IsOfThisMachine(kind: header.Split('-')[^1], item));
        }

        // The standard header has pairs, as in for=127.0.0.1;host=localhost.
        return items
            .Select(item => item.Split('=', count: 2, StringSplitOptions.TrimEntries))
            .All(pair => pair is [var kind, var quoted] && IsOfThisMachine(kind, quoted.Trim('"')));
    }

    private bool IsOfThisMachine(string kind, string value) => kind.ToUpperInvariant() switch
    {
        "FOR" or "IP" => IPEndPoint.TryParse(value, out var client) && IsLocalAddress(client.Address),
        "HOST" => IsAllowedHost(value),
        _ => true,
    };

    private bool IsAllowedHost(string? hostAndPort)
    {
        var host = new HostString(hostAndPort ?? "").Host;
        return IsLocalHost(host) || proxyHosts.Contains(host);
    }

    private static bool IsLocalAddress(IPAddress? address)
    {
        // A test server that runs in memory has no addresses.
        if (address is null)
        {
            return true;
        }

        return IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);
    }

    private static bool IsLocalHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsProxyHeader(string name) =>
        name.Contains("Forwarded", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("X-Original-", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("-IP", StringComparison.OrdinalIgnoreCase)
        || name.Equals("Via", StringComparison.OrdinalIgnoreCase);
}
