using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Throughline.Inspector.Endpoints;

/// <summary>Makes up a path that a route takes, by trying likely values on its constraints.</summary>
internal sealed partial class ExamplePaths(IServiceProvider services)
{
    private const int MaxLength = 200;

    private static readonly string[] CommonValues =
    [
        "example", "1", "true", "2030-01-31", "00000000-0000-0000-0000-000000000001", "example.txt", "en", "en-US",
    ];

    /// <summary>Many routes share a parameter such as <c>{id:int}</c>, so each is worked out once.</summary>
    private readonly Dictionary<string, string?> _values = [];

    /// <returns>Null if no value that was tried meets a constraint.</returns>
    public string? For(RoutePattern pattern)
    {
        var segments = pattern.PathSegments
            .TakeWhile(segment => !CanBeLeftOut(segment, pattern))
            .Select(segment => segment.Parts.Select(part => TextFor(part, pattern)).ToList())
            .ToList();
        if (segments.Exists(parts => parts.Contains(null)))
        {
            return null;
        }

        var path = "/" + string.Join('/', segments.Select(parts => string.Concat(parts)));
        return new PathString(path).ToUriComponent();
    }

    private static bool CanBeLeftOut(RoutePatternPathSegment segment, RoutePattern pattern) =>
        segment == pattern.PathSegments[^1]
        && segment.Parts is [RoutePatternParameterPart { IsOptional: true } parameter]
        && !pattern.RequiredValues.ContainsKey(parameter.Name);

    private string? TextFor(RoutePatternPart part, RoutePattern pattern) =>
        RouteText.FixedText(part, pattern, services) ?? ValueFor((RoutePatternParameterPart)part, pattern);

    private string? ValueFor(RoutePatternParameterPart parameter, RoutePattern pattern)
    {
        var references = pattern.ParameterPolicies.GetValueOrDefault(parameter.Name) ?? [];
        var written = string.Join(':', references.Select(reference => reference.Content));

        // A constraint that was given as an object has no text to know it by.
        var isAllText = references.All(reference => reference.Content is not null);
        var key = $"{parameter.Name}:{written}={parameter.Default}";
        if (isAllText && _values.TryGetValue(key, out var known))
        {
            return known;
        }

        var constraints = RouteText.PoliciesOf(parameter, pattern, services).OfType<IRouteConstraint>().ToList();
        var value = Candidates(parameter, written)
            .FirstOrDefault(candidate => constraints.TrueForAll(each => Accepts(each, parameter.Name, candidate)));
        if (isAllText)
        {
            _values[key] = value;
        }

        return value;
    }

    private static IEnumerable<string> Candidates(RoutePatternParameterPart parameter, string constraints)
    {
        if (Convert.ToString(parameter.Default, CultureInfo.InvariantCulture) is { Length: > 0 } byDefault)
        {
            yield return byDefault;
        }

        if (parameter.Name.EndsWith("id", StringComparison.OrdinalIgnoreCase))
        {
            yield return "1";
        }

        // A constraint often names a value that it takes, as min(18) and regex(^(new|old)$) do.
        foreach (var value in CommonValues.Concat(Word().Matches(constraints).Select(word => word.Value)))
        {
            yield return value;
            if (int.TryParse(value, CultureInfo.InvariantCulture, out var length) && length is > 0 and <= MaxLength)
            {
                yield return new string('1', length);
                yield return new string('a', length);
            }
        }
    }

    private bool Accepts(IRouteConstraint constraint, string name, string value)
    {
        using var scope = services.CreateScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        var values = new RouteValueDictionary { [name] = value };
        try
        {
            return constraint.Match(http, route: null, name, values, RouteDirection.IncomingRequest);
        }
        catch (Exception)
        {
            // The app's own constraint may expect more of a request than this one has.
            return false;
        }
    }

    [GeneratedRegex(@"-?\w+")]
    private static partial Regex Word();
}
