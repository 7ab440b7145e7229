using System.Reflection;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Endpoints;

/// <param name="Kind">One of <see cref="EndpointKind"/>.</param>
/// <param name="Name">For a library's endpoint, it starts with the call that maps it, if that is known.</param>
/// <param name="Code">The method or class that answers, where the app may have written it.</param>
internal sealed record EndpointHandler(string Kind, string Name, MemberInfo? Code = null);

/// <summary>Says what kind of endpoint something is, and what answers for it.</summary>
internal sealed class EndpointHandlers(AppDescription app)
{
    /// <summary>In Development, MapStaticAssets adds a fallback with this route.</summary>
    private const string DevelopmentAssetsRoute = "{**path:file}";

    public EndpointHandler Of(RouteEndpoint endpoint) =>
        OfMvc(endpoint) ?? OfHubOrComponent(endpoint) ?? OfKnownLibrary(endpoint) ?? OfDelegate(endpoint);

    private static EndpointHandler? OfMvc(Endpoint endpoint)
    {
        if (endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action)
        {
            var name = $"{StageNames.NameOf(action.ControllerTypeInfo)}.{action.MethodInfo.Name}";
            return new(EndpointKind.Controller, name, action.MethodInfo);
        }

        if (endpoint.Metadata.GetMetadata<PageActionDescriptor>() is { } page)
        {
            var firstHandler = (page as CompiledPageActionDescriptor)?.HandlerMethods.FirstOrDefault();
            return new(EndpointKind.Page, page.RelativePath.TrimStart('/'), firstHandler?.MethodInfo);
        }

        return null;
    }

    private static EndpointHandler? OfHubOrComponent(Endpoint endpoint)
    {
        if (endpoint.Metadata.GetMetadata<HubMetadata>()?.HubType is { } hub)
        {
            // The framework's only hub is Blazor's.
            var kind = hub.IsFramework() ? EndpointKind.Blazor : EndpointKind.Hub;
            var negotiates = endpoint.Metadata.GetMetadata<NegotiateMetadata>() is not null;
            return new(kind, StageNames.NameOf(hub) + (negotiates ? " (negotiate)" : ""), hub);
        }

        return endpoint.Metadata.GetMetadata<ComponentTypeMetadata>()?.Type is { } component
            ? new(EndpointKind.Blazor, StageNames.NameOf(component), component)
            : null;
    }

    private static EndpointHandler? OfKnownLibrary(RouteEndpoint endpoint)
    {
        if (endpoint.FindMetadata("StaticAssetDescriptor") is not null)
        {
            return new(EndpointKind.StaticAsset, "MapStaticAssets");
        }

        // Blazor WebAssembly serves its list of assets as a script. One address of it has a hash, as an asset's has.
        if (endpoint.Path().StartsWith("/_framework/resource-collection.", StringComparison.Ordinal))
        {
            return new(EndpointKind.StaticAsset, "Blazor's list of assets");
        }

        if (endpoint.FindMetadata("GrpcMethodMetadata") is { } grpc)
        {
            var service = FrameworkState.Property<Type>(grpc, "ServiceType")!;
            var name = FrameworkState.Property<string>(FrameworkState.Property<object>(grpc, "Method")!, "Name");
            var method = service.GetMethods().FirstOrDefault(each => each.Name == name);
            return new(EndpointKind.Grpc, $"{StageNames.NameOf(service)}.{name}", method);
        }

        if (FrameworkState.PropertyIfAny(endpoint.FindMetadata("RouteModel"), "Config") is { } route)
        {
            return new(EndpointKind.Proxy, $"MapReverseProxy to {FrameworkState.PropertyIfAny(route, "ClusterId")}");
        }

        if (endpoint.RequestDelegate?.Target is HealthCheckMiddleware || endpoint.DisplayName == "Health checks")
        {
            return new(EndpointKind.HealthCheck, "MapHealthChecks");
        }

        if (TargetOf(endpoint, "DynamicPageMetadata") is { } page)
        {
            return new(EndpointKind.Fallback, $"MapFallbackToPage {page["page"]}");
        }

        return TargetOf(endpoint, "DynamicControllerMetadata") is { } action
            ? new(EndpointKind.Fallback, $"MapFallbackToController {action["controller"]}.{action["action"]}")
            : null;
    }

    private static RouteValueDictionary? TargetOf(Endpoint endpoint, string metadataName) =>
        FrameworkState.PropertyIfAny(endpoint.FindMetadata(metadataName), "Values") as RouteValueDictionary;

    private EndpointHandler OfDelegate(RouteEndpoint endpoint)
    {
        var method = endpoint.Metadata.GetMetadata<MethodInfo>() ?? endpoint.RequestDelegate?.Method;
        var isFallback = endpoint.Order == int.MaxValue;
        if (method is not null && IsOwn(method))
        {
            return new(isFallback ? EndpointKind.Fallback : EndpointKind.MinimalApi, MethodNames.Of(method), method);
        }

        if (endpoint.DisplayName?.StartsWith("Blazor ", StringComparison.Ordinal) == true)
        {
            return new(EndpointKind.Blazor, endpoint.DisplayName);
        }

        if (endpoint.RoutePattern.RawText?.TrimEnd('/') is "/_blazor/disconnect" or "/_blazor/initializers")
        {
            return new(EndpointKind.Blazor, NameInLibrary(endpoint, method));
        }

        if (isFallback && endpoint.RoutePattern.RawText == DevelopmentAssetsRoute)
        {
            return new(EndpointKind.Fallback, "MapStaticAssets (files added since the build)");
        }

        if (IsWrittenIn(method, nameof(StaticFilesEndpointRouteBuilderExtensions)))
        {
            return new(EndpointKind.Fallback, "MapFallbackToFile");
        }

        if (IsWrittenIn(method, "DirectForwardingIEndpointRouteBuilderExtensions"))
        {
            return new(EndpointKind.Proxy, "MapForwarder");
        }

        return new(isFallback ? EndpointKind.Fallback : EndpointKind.Other, NameInLibrary(endpoint, method));
    }

    private static bool IsWrittenIn(MethodInfo? method, string className) => method?.WrittenIn()?.Name == className;

    private bool IsOwn(MethodInfo method) => app.Source?.App.Contains(method) ?? !method.DeclaringType.IsFramework();

    private static string NameInLibrary(Endpoint endpoint, MethodInfo? method)
    {
        if (endpoint.RequestDelegate is { } built && MiddlewareClasses.FindInstance(built) is { } middleware)
        {
            return StageNames.NameOf(middleware.GetType());
        }

        if (method is null)
        {
            return EndpointNames.Of(endpoint);
        }

        // A lambda inside MapOpenApi is known to the app by that call.
        var outer = MethodNames.Around(method);
        var isPublic = method.WrittenIn()?.GetMethods().Any(each => each.Name == outer) == true;
        return isPublic && outer!.StartsWith("Map", StringComparison.Ordinal) ? outer : MethodNames.Of(method);
    }
}
