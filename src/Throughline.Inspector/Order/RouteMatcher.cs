using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;

namespace Throughline.Inspector.Order;

/// <summary>Says where routing would send a path, without sending a request.</summary>
internal static class RouteMatcher
{
    /// <summary>The endpoints that win the path. There are several if they differ only by method.</summary>
    public static IEnumerable<RouteEndpoint> EndpointsAt(this FlatPipeline pipeline, string path)
    {
        var matching = pipeline.Endpoints
            .OfType<RouteEndpoint>()
            .Where(endpoint => !endpoint.Has<ISuppressMatchingMetadata>())
            .Where(endpoint => Matches(endpoint.RoutePattern, path, pipeline.Services));

        // As in routing, the lowest order wins, and then the most specific pattern.
        var winners = matching
            .GroupBy(endpoint => (endpoint.Order, endpoint.RoutePattern.InboundPrecedence))
            .MinBy(rank => rank.Key);
        return winners ?? Enumerable.Empty<RouteEndpoint>();
    }

    /// <summary>Whether some path that starts with these whole segments could match.</summary>
    public static bool MayStartWith(this RoutePattern pattern, string[] segments) =>
        pattern.PathSegments.Zip(segments).All(pair => MayMatch(pair.First, pair.Second));

    /// <summary>Whether the endpoint could match this path, or one below it.</summary>
    public static bool MayMatchBelow(this Endpoint endpoint, string path)
    {
        var segments = path.Split('/', StringSplitOptions.RemoveEmptyEntries).TakeWhile(text => text[0] != '{');
        string[] known = [.. segments];
        return endpoint is RouteEndpoint route
            && route.RoutePattern.MayStartWith(known)
            && (route.IsCatchAll() || route.RoutePattern.PathSegments.Count >= known.Length);
    }

    private static bool MayMatch(RoutePatternPathSegment segment, string text)
    {
        if (segment.IsSimple && segment.Parts[0] is RoutePatternLiteralPart literal)
        {
            return literal.Content.Equals(text, StringComparison.OrdinalIgnoreCase);
        }

        // It has a parameter, which may take any text.
        return true;
    }

    private static bool Matches(RoutePattern pattern, string path, IServiceProvider services)
    {
        var defaults = new RouteValueDictionary(pattern.Defaults);
        var matcher = new TemplateMatcher(new RouteTemplate(pattern), defaults);
        var values = new RouteValueDictionary();
        return matcher.TryMatch(path, values)
            && HasRequiredValues(pattern, values)
            && pattern.Parameters.All(parameter => MeetsConstraints(parameter, values, services));
    }

    // A conventional route matches nearly any path. It is told from its siblings by the controller and
    // the action that it requires.
    private static bool HasRequiredValues(RoutePattern pattern, RouteValueDictionary values)
    {
        foreach (var (name, required) in pattern.RequiredValues)
        {
            var differs = values.TryGetValue(name, out var actual)
                && !string.Equals($"{actual}", $"{required}", StringComparison.OrdinalIgnoreCase);
            if (differs)
            {
                return false;
            }
        }

        return true;
    }

    private static bool MeetsConstraints(
        RoutePatternParameterPart parameter, RouteValueDictionary values, IServiceProvider services)
    {
        foreach (var reference in parameter.ParameterPolicies)
        {
            var policy = services.GetRequiredService<ParameterPolicyFactory>().Create(parameter, reference);
            if (policy is not IRouteConstraint constraint)
            {
                continue;
            }

            // The app's own constraint may need a real request, so it is not run, and counts as a refusal.
            if (!constraint.GetType().IsFramework())
            {
                return false;
            }

            var http = new DefaultHttpContext();
            if (!constraint.Match(http, route: null, parameter.Name, values, RouteDirection.IncomingRequest))
            {
                return false;
            }
        }

        return true;
    }
}
