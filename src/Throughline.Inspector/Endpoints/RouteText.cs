using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Throughline.Inspector.Endpoints;

/// <summary>Writes a route as the app did. A conventional one gets its controller and action filled in.</summary>
internal static class RouteText
{
    public const string AnyPath = "/{**path}";

    public static string Of(RoutePattern pattern, IServiceProvider services)
    {
        var isConventional = pattern.Parameters.Any(parameter => RequiredValue(parameter, pattern) is not null);
        if (!isConventional && pattern.RawText is { } written)
        {
            return "/" + written.TrimStart('~').Trim('/');
        }

        var segments = pattern.PathSegments.Select(segment => string.Concat(segment.Parts.Select(part =>
            FixedText(part, pattern, services) ?? Write((RoutePatternParameterPart)part))));
        return "/" + string.Join('/', segments);
    }

    /// <summary>The part of a route before its first parameter.</summary>
    public static string FixedStartOf(string route) => route.Split('{')[0];

    /// <summary>The text that a path must have in this place. Null where the caller chooses it.</summary>
    public static string? FixedText(RoutePatternPart part, RoutePattern pattern, IServiceProvider services)
    {
        if (part is not RoutePatternParameterPart parameter)
        {
            return (part as RoutePatternLiteralPart)?.Content ?? ((RoutePatternSeparatorPart)part).Content;
        }

        if (RequiredValue(parameter, pattern) is not { } value)
        {
            return null;
        }

        // As in {controller:slugify}, which makes "order-lines" of OrderLines.
        var transformer = PoliciesOf(parameter, pattern, services).OfType<IOutboundParameterTransformer>();
        return transformer.FirstOrDefault()?.TransformOutbound(value) ?? value;
    }

    public static IEnumerable<IParameterPolicy> PoliciesOf(
        RoutePatternParameterPart parameter, RoutePattern pattern, IServiceProvider services)
    {
        var references = pattern.ParameterPolicies.GetValueOrDefault(parameter.Name) ?? [];
        return references.Select(each => services.GetRequiredService<ParameterPolicyFactory>().Create(parameter, each));
    }

    private static string? RequiredValue(RoutePatternParameterPart parameter, RoutePattern pattern) =>
        pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string { Length: > 0 } value ? value : null;

    private static string Write(RoutePatternParameterPart parameter)
    {
        var stars = parameter.EncodeSlashes ? "*" : "**";
        var constraints = parameter.ParameterPolicies.Select(policy => policy.Content).OfType<string>();
        string[] parts =
        [
            parameter.IsCatchAll ? stars : "",
            string.Join(':', constraints.Prepend(parameter.Name)),
            parameter.Default is null ? "" : $"={parameter.Default}",
            parameter.IsOptional ? "?" : "",
        ];
        return $"{{{string.Concat(parts)}}}";
    }
}
