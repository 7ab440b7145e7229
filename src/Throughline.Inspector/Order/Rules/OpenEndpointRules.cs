using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Order.Wiring;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order.Rules;

/// <summary>An endpoint is open to visitors, though the app has a guard that seems meant for it.</summary>
internal static class OpenEndpointRules
{
    public static List<Finding> Check(FlatPipeline pipeline)
    {
        var endpoints = pipeline.Endpoints.OfType<RouteEndpoint>().ToList();
        return
        [
            .. Report(Catalog.AuthorizeOverridden, "Authorize is overridden at", endpoints.FindAll(IsOverridden)),
            .. Report(
                Catalog.GlobalFilterMissesEndpoint,
                "The global AuthorizeFilter does not cover",
                MissedByGlobalFilter(pipeline, endpoints)),
        ];
    }

    private static IEnumerable<Finding> Report(Rule rule, string cause, List<RouteEndpoint> endpoints)
    {
        if (endpoints.Count > 0)
        {
            var names = Listing.Of(endpoints.Select(NameOf));
            yield return rule.About($"{cause} {names}.", [StageKind.Endpoint])
                .At(new CodeLines().Of(CodeOf(endpoints[0])));
        }
    }

    /// <summary>An AllowAnonymous that is as near to the endpoint as the guard, or nearer, is meant to win.</summary>
    private static bool IsOverridden(RouteEndpoint endpoint)
    {
        if (!endpoint.Has<IAllowAnonymous>() || !endpoint.Has<IAuthorizeData>() || CodeOf(endpoint) is not { } code)
        {
            return false;
        }

        if (endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action)
        {
            // MapControllers().AllowAnonymous() is a switch that turns every guard off on purpose.
            var controller = action.ControllerTypeInfo;
            var isControllerOpen = Opens(controller, inherit: true);
            var controllerGuards = Guards(controller) && !Opens(controller, inherit: false);
            return isControllerOpen && !Opens(code, inherit: true) && (Guards(code) || controllerGuards);
        }

        if (endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page)
        {
            return Guards(code) && !Opens(code, inherit: false) && !Opens(page.PageTypeInfo, inherit: false);
        }

        // A minimal API lists its groups' metadata first, and then its own.
        var nearer = endpoint.Metadata.Reverse().TakeWhile(item => item is not IAllowAnonymous);
        return !Opens(code, inherit: true) && nearer.Any(IsGuard);
    }

    private static List<RouteEndpoint> MissedByGlobalFilter(FlatPipeline pipeline, List<RouteEndpoint> endpoints)
    {
        var hasGlobalFilter = endpoints
            .SelectMany(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>()?.FilterDescriptors ?? [])
            .Any(each => each.Scope == FilterScope.Global && each.Filter is AuthorizeFilter);
        bool IsOwnGuard(Stage stage) =>
            stage.IsCustomOrInline() && pipeline.ModelOf(stage).Refusals.Overlaps([401, 403]);
        if (!hasGlobalFilter || pipeline.HasFallbackPolicy || pipeline.Stages.Exists(IsOwnGuard))
        {
            return [];
        }

        return endpoints.FindAll(endpoint => SaysNothingOfAccess(endpoint) && IsOwnAndUnguarded(endpoint, pipeline));
    }

    private static bool SaysNothingOfAccess(Endpoint endpoint) =>
        AnonymousAccess.IsLeftToFallback(endpoint)
        && !endpoint.Has<IAuthorizationRequirementData>()
        && !endpoint.Has<ActionDescriptor>();

    private static bool IsOwnAndUnguarded(RouteEndpoint endpoint, FlatPipeline pipeline)
    {
        if (endpoint.Metadata.GetMetadata<HubMetadata>()?.HubType is { } hub)
        {
            return !hub.IsFramework() && !hub.GetMethods().Any(Guards) && !endpoint.Has<NegotiateMetadata>();
        }

        var isFallback = endpoint.Order == int.MaxValue;
        bool IsOwn(MemberInfo? code) => code is not null && code.Module.Assembly == pipeline.OwnAssembly;
        return !isFallback && IsOwn(CodeOf(endpoint)) && !EndpointFilterChain.Of(endpoint).Exists(IsOwn);
    }

    private static bool Opens(MemberInfo code, bool inherit) =>
        code.GetCustomAttributes(inherit).OfType<IAllowAnonymous>().Any();

    private static bool Guards(MemberInfo code) => code.GetCustomAttributes(inherit: false).Any(IsGuard);

    // One that names only a scheme may be there to learn who is asking, if anyone is.
    private static bool IsGuard(object item) =>
        item is IAuthorizeData and not { AuthenticationSchemes: not null, Policy: null, Roles: null };

    private static MemberInfo? CodeOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo
        ?? endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerTypeInfo
        ?? (MemberInfo?)endpoint.Metadata.GetMetadata<HubMetadata>()?.HubType
        ?? endpoint.Metadata.GetMetadata<MethodInfo>();

    // Every action of a conventional route has the same pattern.
    private static string NameOf(RouteEndpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action
            ? $"{action.ControllerTypeInfo.Name}.{action.MethodInfo.Name}"
            : endpoint.Path();
}
