using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Finds a controller that a path names, and that MVC passed over because it is not public.</summary>
internal sealed class HiddenControllerFinder(IServiceProvider services) : ICauseFinder
{
    private List<Type>? _hidden;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var routed = new RoutedRequest(trace, request);
        if (!routed.IsUnanswered || request.App.OwnAssembly is not Assembly assembly)
        {
            return [];
        }

        _hidden ??= HiddenIn(assembly);
        var segments = routed.Path.Split('/');
        return _hidden
            .Where(type => segments.Any(segment => RoutePath.Same(segment + "Controller", type.Name)))
            .Select(type => new TraceCause(
                "controller-not-public",
                routed.RoutingStage,
                $"MVC does not know {type.Name}, because it is {(type.IsNested ? "a nested class" : "not public")}.",
                "Make it a public class, outside any other class.")
            {
                Link = DocsLinks.Routing,
            });
    }

    private List<Type> HiddenIn(Assembly assembly)
    {
        // An app can tell MVC about such a class itself.
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var known = actions.OfType<ControllerActionDescriptor>().Select(action => action.ControllerTypeInfo.AsType());
        return
        [
            .. TypesIn(assembly)
                .Where(type => type is { IsPublic: false, IsAbstract: false })
                .Where(type => type.IsSubclassOf(typeof(ControllerBase)))
                .Except(known),
        ];
    }

    private static IEnumerable<Type> TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException failure)
        {
            return failure.Types.OfType<Type>();
        }
    }
}
