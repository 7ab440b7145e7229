using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Throughline.Inspector.Order.Wiring;

/// <summary>One kind of request that an endpoint takes. Routing cannot tell two equal shapes apart.</summary>
/// <remarks>An empty method, host or content type means any. It loses to a named one, so it is no rival.</remarks>
internal sealed record RouteShape(string Path, decimal Precedence, string Method, string Host, string ContentType)
{
    // The segment "1" meets each of these.
    private static readonly string[] Numbers = ["int", "long", "float", "double", "decimal"];

    public static IEnumerable<RouteShape> AllOf(RouteEndpoint endpoint)
    {
        var pattern = endpoint.RoutePattern;
        var metadata = endpoint.Metadata;
        if (metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching == true || !IsComparable(pattern))
        {
            return [];
        }

        var segments = pattern.PathSegments.Select(each => string.Concat(each.Parts.Select(part => Of(part, pattern))));
        var path = string.Join('/', segments);
        return
            from method in OrAny(metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods)
            from host in OrAny(metadata.GetMetadata<IHostMetadata>()?.Hosts)
            from contentType in OrAny(metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes)
            select new RouteShape(path, pattern.InboundPrecedence, method, host, contentType);
    }

    // A constraint that is an object has no text to compare, and one outside the path has no place in it.
    private static bool IsComparable(RoutePattern pattern) =>
        pattern.ParameterPolicies.All(policies =>
            pattern.GetParameter(policies.Key) is not null && policies.Value.All(each => each.Content is not null));

    private static IEnumerable<string> OrAny(IEnumerable<string>? values) =>
        (values ?? []).Select(value => value.ToUpperInvariant()).Distinct().DefaultIfEmpty("");

    private static string Of(RoutePatternPart part, RoutePattern pattern) => part switch
    {
        RoutePatternLiteralPart literal => literal.Content.ToUpperInvariant(),
        RoutePatternSeparatorPart separator => separator.Content,
        _ => OfParameter((RoutePatternParameterPart)part, pattern),
    };

    private static string OfParameter(RoutePatternParameterPart parameter, RoutePattern pattern)
    {
        var constraints = string.Concat((pattern.ParameterPolicies.GetValueOrDefault(parameter.Name) ?? [])
            .Select(policy => $":{policy.Content}")
            .Order(StringComparer.Ordinal));

        // In a conventional route, {controller} and {action} each stand for one word.
        if (pattern.RequiredValues.TryGetValue(parameter.Name, out var word) && word != RoutePattern.RequiredValueAny)
        {
            return $"{word}".ToUpperInvariant() + constraints;
        }

        var takes = Numbers.Contains(constraints.TrimStart(':')) ? ":number" : constraints;
        return parameter.IsCatchAll ? $"{{*{takes}}}" : $"{{{takes}}}";
    }
}
