using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Constraints;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Tests what a route asks for besides the shape of the path.</summary>
internal sealed class RouteConditions(IServiceProvider services)
{
    public const string ConstraintKind = "route-constraint";

    public Mismatch? FirstUnmet(RouteEndpoint endpoint, RouteValueDictionary values, HttpRequest request) =>
        Constraint(endpoint, values) ?? Host(endpoint, request) ?? Method(endpoint, request)
        ?? ContentType(endpoint, request);

    public Mismatch? Constraint(RouteEndpoint endpoint, RouteValueDictionary values)
    {
        foreach (var (name, text, constraint) in ConstraintsOf(endpoint))
        {
            var isLeftOut = values[name] is null;
            if (isLeftOut || !constraint.GetType().IsFramework())
            {
                continue;
            }

            if (!constraint.Match(new DefaultHttpContext(), null, name, values, RouteDirection.IncomingRequest))
            {
                return new Mismatch(
                    ConstraintKind,
                    $"\"{values[name]}\" {Fails(text)}",
                    $"Send a value for {{{name}}} that meets the constraint, or change the constraint.");
            }
        }

        return null;
    }

    /// <summary>The app's own constraints are never run a second time, so they can only be named.</summary>
    public Mismatch? OwnConstraint(RouteEndpoint endpoint, RouteValueDictionary values) =>
        ConstraintsOf(endpoint)
            .Where(item => !item.Constraint.GetType().IsFramework())
            .Select(item => new Mismatch(
                ConstraintKind,
                $"\"{values[item.Name]}\" must also pass {item.Constraint.GetType().Name}, "
                    + "which the inspector does not run",
                $"See what {item.Constraint.GetType().Name}.Match returns for that value."))
            .FirstOrDefault();

    public static Mismatch? Method(RouteEndpoint endpoint, HttpRequest request)
    {
        var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        if (methods.Count == 0 || methods.Contains(request.Method, StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        var taken = string.Join(" or ", methods);
        return new Mismatch(
            "route-method",
            $"it takes {taken}, and the request was {request.Method}",
            $"Send {taken}, or map the route for {request.Method} too.");
    }

    private static Mismatch? Host(RouteEndpoint endpoint, HttpRequest request)
    {
        var hosts = endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts ?? [];
        if (hosts.Count == 0 || hosts.Any(host => IsHost(new HostString(host), request)))
        {
            return null;
        }

        return new Mismatch(
            "route-host",
            $"it requires the host {string.Join(" or ", hosts)}, and the request was for {request.Host.Value}",
            "Use that host, or add this one to RequireHost or [Host]. Behind a proxy, forward the host.");
    }

    private static bool IsHost(HostString required, HttpRequest request)
    {
        var port = request.Host.Port ?? (request.IsHttps ? 443 : 80);
        return (required.Port ?? port) == port && HostString.MatchesAny(request.Host.Host, [required.Host]);
    }

    private static Mismatch? ContentType(RouteEndpoint endpoint, HttpRequest request)
    {
        // Routing lets a request with no content type through.
        var accepted = endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes ?? [];
        if (accepted.Count == 0 || string.IsNullOrEmpty(request.ContentType) || BodyTypes.Fit(accepted, request))
        {
            return null;
        }

        return new Mismatch(
            BodyTypes.Kind,
            $"it never ran: it takes {string.Join(" or ", accepted)}, and got {BodyTypes.Describe(request)}",
            BodyTypes.Fix(accepted[0], request));
    }

    private static string Fails(string? constraint) => constraint switch
    {
        "int" => "is not an int",
        "guid" or "long" or "bool" or "datetime" or "decimal" or "double" or "float" => $"is not a {constraint}",
        _ => $"does not meet the constraint {constraint}",
    };

    private IEnumerable<(string Name, string Text, IRouteConstraint Constraint)> ConstraintsOf(RouteEndpoint endpoint)
    {
        var factory = services.GetRequiredService<ParameterPolicyFactory>();
        foreach (var parameter in endpoint.RoutePattern.Parameters)
        {
            foreach (var reference in parameter.ParameterPolicies)
            {
                var policy = factory.Create(parameter, reference);
                if (((policy as OptionalRouteConstraint)?.InnerConstraint ?? policy) is IRouteConstraint constraint)
                {
                    yield return (parameter.Name, reference.Content ?? constraint.GetType().Name, constraint);
                }
            }
        }
    }
}
