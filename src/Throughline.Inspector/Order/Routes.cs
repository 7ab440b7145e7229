using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Says where routing would send a path, without sending a request.</summary>
internal static class Routes
{
    /// <summary>The endpoints that win the path. There are several if they differ only by method.</summary>
    public static IEnumerable<RouteEndpoint> EndpointsAt(this Lane lane, string path) => lane.Endpoints.OfType<RouteEndpoint>()
        .Where(endpoint => !endpoint.Has<ISuppressMatchingMetadata>() && Matches(endpoint.RoutePattern, path, lane.Services))
        .GroupBy(endpoint => (endpoint.Order, endpoint.RoutePattern.InboundPrecedence))
        .MinBy(rank => rank.Key) ?? Enumerable.Empty<RouteEndpoint>();

    /// <summary>Whether some path that starts with these whole segments could match.</summary>
    public static bool MayStartWith(this RoutePattern pattern, string[] segments) => pattern.PathSegments.Zip(segments).All(pair =>
        pair.First.Parts is not [RoutePatternLiteralPart literal] || literal.Content.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));

    private static bool Matches(RoutePattern pattern, string path, IServiceProvider services)
    {
        // A conventional route matches nearly any path, and is told from its siblings by the values that it requires.
        var values = new RouteValueDictionary();
        return new TemplateMatcher(new RouteTemplate(pattern), new(pattern.Defaults)).TryMatch(path, values)
            && pattern.RequiredValues.All(required => !values.TryGetValue(required.Key, out var value) || $"{value}".Equals($"{required.Value}", StringComparison.OrdinalIgnoreCase))
            && pattern.Parameters.All(parameter => parameter.ParameterPolicies.All(policy => Allows(parameter, policy)));

        // The app's own constraint may need a real request, so it is not run, and counts as a refusal.
        bool Allows(RoutePatternParameterPart parameter, RoutePatternParameterPolicyReference policy) =>
            services.GetRequiredService<ParameterPolicyFactory>().Create(parameter, policy) is not IRouteConstraint constraint
            || (constraint.GetType().IsFramework() && constraint.Match(new DefaultHttpContext(), null, parameter.Name, values, RouteDirection.IncomingRequest));
    }
}
