using System.Reflection;
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Access;

/// <summary>
/// Explains why a user got past a guard that AllowAnonymous overrode. An AllowAnonymous that is nearer to the
/// endpoint than the guard is meant to win, and needs no explaining.
/// </summary>
internal sealed class OverriddenGuardFinder : ICauseFinder
{
    private readonly CodeLines _codeLines = new();

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var endpoint = request.Steps.Find(step => step.RanEndpoint)?.EndpointAtExit;
        if (endpoint?.Metadata.GetMetadata<IAllowAnonymous>() is null
            || endpoint.Metadata.GetMetadata<IAuthorizeData>() is null
            || trace.Status is StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden)
        {
            yield break;
        }

        var (guards, code, where) = FindOverridden(endpoint.Metadata);
        var user = WatchedUser.Peek(request.Context);
        if (guards.Any(guard => !SurelyPasses(user, guard)))
        {
            var cause = AccessCause.OfAuthorization(
                "guard-overridden",
                $"The Authorize on \"{EndpointNames.Of(endpoint)}\" was not checked, "
                    + $"because AllowAnonymous {where} overrides it.",
                "AllowAnonymous wins wherever it stands. Put it only on the endpoints that are public.");
            yield return cause with { Source = _codeLines.Of(code) };
        }
    }

    private static (IEnumerable<IAuthorizeData> Guards, MemberInfo? Code, string Where) FindOverridden(
        EndpointMetadataCollection metadata)
    {
        if (metadata.GetMetadata<ControllerActionDescriptor>() is { } action)
        {
            var (method, controller) = (action.MethodInfo, action.ControllerTypeInfo);
            if (Declared<IAllowAnonymous>(method).Any())
            {
                return (Declared<IAuthorizeData>(method), method, "on the same action");
            }

            return Declared<IAllowAnonymous>(controller).Any()
                ? (Declared<IAuthorizeData>(method), method, $"on {controller.Name}")
                : (GuardsOfAction(method, controller), method, "on a base class or on the route");
        }

        if (metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page)
        {
            return (Declared<IAuthorizeData>(page.HandlerTypeInfo), page.HandlerTypeInfo, "on the page or its folder");
        }

        // A minimal API lists its groups' metadata first, and then its own.
        var handler = metadata.GetMetadata<MethodInfo>();
        var nearer = metadata.Reverse().TakeWhile(item => item is not IAllowAnonymous).OfType<IAuthorizeData>();
        return (handler is null ? [] : nearer, handler, "on the endpoint or its group");
    }

    private static IEnumerable<IAuthorizeData> GuardsOfAction(MethodInfo method, Type controller)
    {
        var inheritsAllowAnonymous = method.GetCustomAttributes(inherit: true).OfType<IAllowAnonymous>().Any();
        var ofController = inheritsAllowAnonymous ? [] : Declared<IAuthorizeData>(controller);
        return Declared<IAuthorizeData>(method).Concat(ofController);
    }

    private static IEnumerable<T> Declared<T>(MemberInfo member) =>
        member.GetCustomAttributes(inherit: false).OfType<T>();

    private static bool SurelyPasses(ClaimsPrincipal? user, IAuthorizeData guard)
    {
        if (user?.Identity?.IsAuthenticated != true || !string.IsNullOrEmpty(guard.Policy))
        {
            return false;
        }

        return string.IsNullOrEmpty(guard.Roles)
            || guard.Roles.Split(',', StringSplitOptions.TrimEntries).Any(user.IsInRole);
    }
}
