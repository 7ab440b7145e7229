using System.Reflection;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>What a stage or an endpoint serves, where that says who will ask for it.</summary>
internal enum Serves
{
    SomethingElse,
    HealthChecks,
    Metrics,

    /// <summary>A file that other servers fetch, such as robots.txt.</summary>
    WellKnownFile,
    ApiDescription,
    ApiBrowser,
    Assets,
}

/// <summary>
/// Knows the things that are usually meant for someone who has not signed in. Compiled code says that a
/// stage answers, but not whom it is for, so this goes by the words in the name of its class.
/// </summary>
internal static class PublicContent
{
    // The first word that fits wins.
    private static readonly (string Word, Serves Serves)[] Words =
    [
        ("HealthCheckMiddleware", Serves.HealthChecks),
        ("MetricServer", Serves.Metrics),
        ("PrometheusExporter", Serves.Metrics),
        ("SwaggerUIMiddleware", Serves.ApiBrowser),
        ("SwaggerUiIndexMiddleware", Serves.ApiBrowser),
        ("ReDocMiddleware", Serves.ApiBrowser),
        ("Scalar.AspNetCore", Serves.ApiBrowser),
        ("SwaggerMiddleware", Serves.ApiDescription),
        ("OpenApiDocumentMiddleware", Serves.ApiDescription),
        ("OpenApiEndpointRouteBuilder", Serves.ApiDescription),
    ];

    public static Serves WhatItServes(this Stage stage) =>
        stage.Kind == StageKind.StaticFiles ? Serves.Assets : ByName(stage.Instance?.GetType());

    public static Serves WhatItServes(this RouteEndpoint endpoint)
    {
        var path = endpoint.Path();
        if (path == "/robots.txt" || path.StartsWith("/.well-known/", StringComparison.Ordinal))
        {
            return Serves.WellKnownFile;
        }

        // Before .NET 10, Blazor's script is an endpoint of its own and not a static asset.
        var isBlazorScript = path.StartsWith("/_framework/blazor.", StringComparison.Ordinal);
        if (isBlazorScript || endpoint.HasMetadataNamed("StaticAssetDescriptor"))
        {
            return Serves.Assets;
        }

        if (endpoint.RequestDelegate?.Target is HealthCheckMiddleware)
        {
            return Serves.HealthChecks;
        }

        var handler = endpoint.Metadata.GetMetadata<MethodInfo>();
        var middleware = endpoint.RequestDelegate is { } built ? MiddlewareClasses.FindInstance(built) : null;
        return ByName(middleware?.GetType() ?? handler?.DeclaringType);
    }

    /// <summary>Whether it is a Razor page, a Blazor page or an action of a controller with views.</summary>
    public static bool IsPage(this Endpoint endpoint)
    {
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        return endpoint.Has<PageActionDescriptor>()
            || endpoint.HasMetadataNamed("ComponentTypeMetadata")
            || typeof(Controller).IsAssignableFrom(action?.ControllerTypeInfo);
    }

    public static string Path(this RouteEndpoint endpoint) =>
        '/' + endpoint.RoutePattern.RawText?.TrimStart('/');

    /// <summary>Whether routing runs it at once, so that no stage below routing sees the request.</summary>
    public static bool ShortCircuits(this Endpoint endpoint) => endpoint.Metadata.Any(IsShortCircuit);

    // .NET 11 has an interface for it, and more than one class.
    private static bool IsShortCircuit(object item) =>
        item.GetType().Name == "ShortCircuitMetadata"
        || item.GetType().GetInterface("IShortCircuitMetadata") is not null;

    // For a type that is internal, or newer than .NET 8.
    private static bool HasMetadataNamed(this Endpoint endpoint, string name) =>
        endpoint.Metadata.Any(item => item.GetType().Name == name);

    private static Serves ByName(Type? type)
    {
        // The app's own class with such a name, a SecureSwaggerMiddleware say, may guard instead of serve.
        if (type is null || type.Assembly == Assembly.GetEntryAssembly())
        {
            return Serves.SomethingElse;
        }

        var name = type.FullName ?? "";
        var known = Words.FirstOrDefault(entry => name.Contains(entry.Word, StringComparison.OrdinalIgnoreCase));
        return known.Serves;
    }
}
