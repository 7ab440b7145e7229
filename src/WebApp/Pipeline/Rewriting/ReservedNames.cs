using System.Collections.Frozen;
using Microsoft.AspNetCore.Routing.Patterns;
using WebApp.Localization;
using WebApp.Profiles;

namespace WebApp.Pipeline.Rewriting;

/// <summary>Reads the reserved names off the app itself, so a new route or file needs no entry in a list.</summary>
public sealed class ReservedNames(EndpointDataSource endpoints, ImportedRules imported) : IReservedNames
{
    // Read on first use: the endpoints are not all mapped when the pipeline is built.
    private readonly Lazy<FrozenSet<string>> _firstSegments = new(() => endpoints.Endpoints
        .OfType<RouteEndpoint>()
        .Select(endpoint => endpoint.RoutePattern.PathSegments is [{ Parts: [RoutePatternLiteralPart first] }, ..] ? first.Content : null)
        .OfType<string>()
        .Concat(Cultures.Names)
        .Concat([Downloads.Path[1..], Ping.Path[1..]])
        .ToFrozenSet(StringComparer.OrdinalIgnoreCase));

    public bool IsRoute(string name) => _firstSegments.Value.Contains(name);

    public bool IsReserved(string name) => IsRoute(name) || imported.Claim('/' + name) || imported.Claim('/' + name.ToLowerInvariant());
}
