using System.Collections.Frozen;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing.Patterns;
using WebApp.Localization;
using WebApp.Profiles;

namespace WebApp.Pipeline.Rewriting;

/// <summary>Reads the reserved names off the app itself, so a new route or file needs no entry in a list.</summary>
public sealed partial class ReservedNames(
    EndpointDataSource endpoints, IEnumerable<IRule> rules, IWebHostEnvironment environment)
    : IReservedNames
{
    // Read on first use: the endpoints are not all mapped when the pipeline is built.
    private readonly Lazy<FrozenDictionary<string, bool>> _firstSegments = new(() => FindFirstSegments(endpoints));
    private readonly Lazy<FrozenDictionary<string, bool>> _afterCulture = new(() => FindAfterCulture(endpoints));

    public bool IsRoute(string name) => _firstSegments.Value.ContainsKey(name);

    public bool IsWholeRoute(string name) => _firstSegments.Value.GetValueOrDefault(name);

    public bool IsReserved(string name) =>
        IsRoute(name)
        || _afterCulture.Value.ContainsKey(name)
        || IsClaimedByARule('/' + name)
        || IsClaimedByARule('/' + name.ToLowerInvariant());

    public bool IsPage(string name) => _afterCulture.Value.GetValueOrDefault(name);

    private bool IsClaimedByARule(string path) => rules.Any(rule => rule.Claims(path, environment));

    /// <summary>"admin" of "/{culture}/admin", and whether it is a page itself or only starts longer routes.</summary>
    private static FrozenDictionary<string, bool> FindAfterCulture(EndpointDataSource endpoints)
    {
        var names = new Dictionary<string, bool>(StringComparer.OrdinalIgnoreCase);
        foreach (var route in endpoints.Endpoints.OfType<RouteEndpoint>().Select(endpoint => endpoint.RoutePattern))
        {
            var segments = route.PathSegments;
            if (segments.Count < 2 || segments[0].Parts is not [RoutePatternParameterPart { Name: CultureRoutes.Key }])
            {
                continue;
            }

            var name = segments[1].Parts switch
            {
                [RoutePatternLiteralPart literal] => literal.Content,
                [RoutePatternParameterPart controller] => route.RequiredValues.GetValueOrDefault(controller.Name),
                _ => null,
            };
            if (name is string found)
            {
                var isPage = segments.Skip(2).All(CanBeLeftOut);
                names[found] = isPage || names.GetValueOrDefault(found);
            }
        }

        return names.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }

    private static bool CanBeLeftOut(RoutePatternPathSegment segment) =>
        segment.Parts is [RoutePatternParameterPart parameter]
        && (parameter.IsOptional || parameter.IsCatchAll || parameter.Default is not null);

    /// <summary>"health" of "/health/live", and whether it is answered itself or only starts longer routes.</summary>
    private static FrozenDictionary<string, bool> FindFirstSegments(EndpointDataSource endpoints)
    {
        // Even the 404 of /api is the API's own, in JSON.
        string[] answered = ["api", .. Cultures.Names, .. MiddlewarePaths.All.Select(path => path.TrimStart('/'))];
        var names = answered.Distinct().ToDictionary(name => name, _ => true, StringComparer.OrdinalIgnoreCase);
        foreach (var endpoint in endpoints.Endpoints.OfType<RouteEndpoint>())
        {
            // A segment with a {parameter} in it reserves no name.
            var segments = endpoint.RoutePattern.PathSegments;
            if (segments.Count > 0 && segments[0].Parts is [RoutePatternLiteralPart { Content: var name }])
            {
                names[name] = segments.Skip(1).All(CanBeLeftOut) || names.GetValueOrDefault(name);
            }
        }

        return names.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }
}
