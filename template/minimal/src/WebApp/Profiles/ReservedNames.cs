using Microsoft.AspNetCore.Routing.Patterns;
using WebApp.Localization;

namespace WebApp.Profiles;

/// <summary>
/// The words that the app's own addresses start with, such as "home" and "css". No profile may have one.
/// They are read from the endpoints, so a controller or a file that you add is reserved too.
/// </summary>
public class ReservedNames(EndpointDataSource routes)
{
    private readonly HashSet<string> _names = routes.Endpoints
        .OfType<RouteEndpoint>()
        .Select(endpoint => FirstWord(endpoint.RoutePattern))
        .OfType<string>()
        .Concat(Languages.All)
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    public bool Contains(string name) => _names.Contains(name);

    private static string? FirstWord(RoutePattern route) => route.PathSegments switch
    {
        // The "css" of css/site.css.
        [{ Parts: [RoutePatternLiteralPart literal] }, ..] => literal.Content,

        // The "Home" that {controller} stands for in {controller}/{action}.
        [{ Parts: [RoutePatternParameterPart parameter] }, ..] =>
            route.RequiredValues.GetValueOrDefault(parameter.Name) as string,

        _ => null,
    };
}
