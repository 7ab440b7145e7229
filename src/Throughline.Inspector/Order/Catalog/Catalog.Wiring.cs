using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule UnknownPolicy = new(
        "TL0070", "unknown-policy", Error,
        "Requests that need it fail, or go without it.",
        fix: "Correct the name, or add the policy.",
        when: "An endpoint, a hub method, an MVC filter or `UseCors` names a policy for authorization, CORS, rate "
        + "limits, output caching or timeouts, or a cache profile, that does not exist");

    public static readonly Rule UnknownScheme = new(
        "TL0071", "unknown-scheme", Error,
        "Requests that need it fail, or stay anonymous.",
        fix: "Correct the name, or add the scheme.",
        when: "An endpoint, an MVC filter, a policy in use, a default or another scheme names an authentication "
        + "scheme that does not exist")
    {
        Experiment = null,
    };

    public static readonly Rule MiddlewareCannotBeBuilt = new(
        "TL0072", "middleware-cannot-be-built", Error,
        "Every request that reaches it fails.",
        fix: "Register what it needs in builder.Services.",
        when: "An `IMiddleware`, or a service that a middleware's constructor or `InvokeAsync` takes, is not "
        + "registered");

    public static readonly Rule MiddlewareHoldsScopedService = new(
        "TL0073", "middleware-holds-scoped-service", Warning,
        "All requests share one instance of a service that is meant for one request.",
        fix: "Take the service as a parameter of InvokeAsync, or register an IMiddleware as scoped.",
        when: "A middleware that is built once takes a scoped service in its constructor, directly or through "
        + "another service",
        varies: "error if the app cannot start");

    public static readonly Rule AmbiguousRoutes = new(
        "TL0074", "ambiguous-routes", Error,
        "Routing cannot choose, so such a request gets 500.",
        fix: "Remove one, or tell them apart by path, method, constraint or order.",
        when: "Two endpoints agree in path, constraints, order, method, host and content type, and no other "
        + "matcher policy applies to them")
    {
        Experiment = null,
    };

    public static readonly Rule NeverMapped = new(
        "TL0075", "never-mapped", Warning,
        "No request can reach that code.",
        fix: "Call MapControllers(), MapControllerRoute() or MapRazorPages().",
        when: "A controller or a Razor page in the app's own assembly has no endpoint",
        varies: "note if the call is behind an `if`")
    {
        Experiment = null,
    };
}
