using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>The paths that a route pattern takes, whatever its constraints are.</summary>
internal sealed class RoutePath
{
    private static readonly ConditionalWeakTable<RoutePattern, RoutePath> Known = [];

    private readonly TemplateMatcher _matcher;

    private RoutePath(RoutePattern pattern)
    {
        _matcher = new TemplateMatcher(new RouteTemplate(pattern), new RouteValueDictionary(pattern.Defaults));
        Pattern = pattern;
        Words = [.. pattern.PathSegments.Select(WordOf)];
    }

    public RoutePattern Pattern { get; }

    /// <summary>The text that each segment must have, or null where the caller chooses it.</summary>
    public string?[] Words { get; }

    public static RoutePath Of(RoutePattern pattern) => Known.GetValue(pattern, key => new RoutePath(key));

    public static bool Same(string? one, string? other) =>
        string.Equals(one, other, StringComparison.OrdinalIgnoreCase);

    /// <returns>The route values, or null if the path has another shape.</returns>
    public RouteValueDictionary? Match(string path)
    {
        var values = new RouteValueDictionary();
        if (!_matcher.TryMatch(path, values))
        {
            return null;
        }

        var namesAnotherAction = Pattern.Parameters.Any(parameter =>
            RequiredValue(parameter) is string required && !Same(required, $"{values[parameter.Name]}"));
        return namesAnotherAction ? null : values;
    }

    /// <summary>The pattern as written. A conventional route gets its controller and action filled in.</summary>
    public override string ToString()
    {
        var written = (Pattern.RawText ?? "").TrimStart('~').Trim('/').Split('/');
        var segments = written.Length == Words.Length ? written.Select((text, i) => Words[i] ?? text) : written;
        return "/" + string.Join('/', segments);
    }

    private string? WordOf(RoutePatternPathSegment segment) => segment.Parts switch
    {
        [RoutePatternLiteralPart literal] => literal.Content,
        [RoutePatternParameterPart parameter] => RequiredValue(parameter),
        _ => null,
    };

    private string? RequiredValue(RoutePatternParameterPart parameter) =>
        Pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string { Length: > 0 } value ? value : null;
}
