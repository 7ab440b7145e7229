using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Finds the app's own MVC filters and endpoint filters that may refuse a request.</summary>
internal sealed class FilterGuards
{
    private static readonly string[] MethodsBeforeHandler =
    [
        "OnResourceExecuting", "OnResourceExecutionAsync", "OnActionExecuting", "OnActionExecutionAsync",
        "OnPageHandlerExecuting", "OnPageHandlerExecutionAsync",
    ];

    private readonly Dictionary<MemberInfo, OwnGuard?> _guards = [];

    /// <summary>The class that does the filter's work.</summary>
    public static Type ClassOf(IFilterMetadata filter) => filter switch
    {
        TypeFilterAttribute byType => byType.ImplementationType,
        ServiceFilterAttribute byService => byService.ServiceType,
        MiddlewareFilterAttribute pipeline => pipeline.ConfigurationType,
        _ => filter.GetType(),
    };

    public IEnumerable<OwnGuard> Of(Endpoint endpoint, FlatPipeline pipeline)
    {
        var action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        var filters = action?.FilterDescriptors ?? [];

        // A controller or a page model can be its own filter.
        var handlerClass = (action as ControllerActionDescriptor)?.ControllerTypeInfo
            ?? (action as CompiledPageActionDescriptor)?.HandlerTypeInfo;
        return filters.Select(each => ClassOf(each.Filter))
            .Append(handlerClass)
            .Concat<MemberInfo?>(EndpointFilterChain.Of(endpoint))
            .OfType<MemberInfo>()
            .Select(code => Of(code, pipeline))
            .OfType<OwnGuard>();
    }

    private OwnGuard? Of(MemberInfo code, FlatPipeline pipeline)
    {
        if (!_guards.TryGetValue(code, out var guard))
        {
            _guards[code] = guard = code is Type type ? OfClass(type, pipeline) : OfMethod((MethodInfo)code, pipeline);
        }

        return guard;
    }

    private static OwnGuard? OfClass(Type filter, FlatPipeline pipeline)
    {
        if (!IsOwn(filter))
        {
            return null;
        }

        var name = PolicyWords.NameOf(filter);
        var authorizes = filter.IsAssignableTo(typeof(IAuthorizationFilter))
            || filter.IsAssignableTo(typeof(IAsyncAuthorizationFilter));
        var hidesItsCode = filter.IsInterface
            || filter.IsAssignableTo(typeof(IFilterFactory))
            || AddsGuardOrOwnStage(filter);
        if (authorizes || hidesItsCode)
        {
            return new OwnGuard(name, DecidesAccess: true);
        }

        var methods = Closures.WithBases(filter)
            .Where(IsOwn)
            .SelectMany(type => type.GetMethods(Closures.Declared))
            .Where(method => MethodsBeforeHandler.Contains(method.Name.Split('.')[^1]))
            .ToList();
        return OwnGuard.In(name, methods, pipeline.BehaviorOf(methods));
    }

    /// <summary>For the class of a middleware filter, which may add only a stage such as localization.</summary>
    private static bool AddsGuardOrOwnStage(Type filter) => filter.GetMethods()
        .Where(method => method.Name == "Configure")
        .SelectMany(HiddenStages.CallsFrom)
        .Any(call => call.Name is "Use" or "UseMiddleware" or "UseAuthorization" or "Run");

    private static OwnGuard? OfMethod(MethodInfo filter, FlatPipeline pipeline)
    {
        if (filter.WrittenIn() is not { } type || !IsOwn(type))
        {
            return null;
        }

        var isClass = filter.DeclaringType!.IsAssignableTo(typeof(IEndpointFilter));
        var name = isClass ? PolicyWords.NameOf(type) : $"an endpoint filter in {PolicyWords.NameOf(type)}";
        return OwnGuard.In(name, [filter], pipeline.BehaviorOf([filter]));
    }

    private static bool IsOwn(Type type) =>
        type != typeof(object) && !type.IsFramework() && type.Assembly != typeof(FilterGuards).Assembly;
}
