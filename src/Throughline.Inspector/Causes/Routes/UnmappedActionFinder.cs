using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Finds the action or page that a path was meant for, where no endpoint leads to it.</summary>
internal sealed class UnmappedActionFinder(IServiceProvider services) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var routed = new RoutedRequest(trace, request);

        // A fallback is meant to answer the home page.
        var mayHaveLostToFallback = routed.ReachedFallback && routed.Path != "/";
        if (!routed.IsUnanswered && !mayHaveLostToFallback)
        {
            return [];
        }

        // UseMvc reaches actions without endpoints.
        var provider = services.GetService<IActionDescriptorCollectionProvider>();
        if (provider is null || request.App.Stages.Any(stage => stage.Kind == StageKind.Router))
        {
            return [];
        }

        var mapped = request.App.Stages
            .SelectMany(stage => FrameworkState.Endpoints(stage.Instance))
            .Where(endpoint => endpoint is RouteEndpoint)
            .Select(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>()?.DisplayName)
            .ToHashSet();

        return provider.ActionDescriptors.Items
            .Where(action => !mapped.Contains(action.DisplayName) && Fits(action, routed.Path))
            .Take(1)
            .Select(action => new TraceCause(
                "never-mapped",
                routed.RoutingStage,
                $"{NameOf(action)} has a route like {routed.Path}, but it is never mapped.",
                $"Add app.{CallFor(action)}.")
            {
                Link = DocsLinks.Routing,
            });
    }

    private static bool Fits(ActionDescriptor action, string path)
    {
        if (action.AttributeRouteInfo?.Template is string template)
        {
            return RoutePath.Of(RoutePatternFactory.Parse(template)).Match(path) is not null;
        }

        if (action is not ControllerActionDescriptor controller)
        {
            return false;
        }

        var usual = RoutePatternFactory.Parse(UsualRoute(action));
        return RoutePath.Of(usual).Match(path) is { } values
            && RoutePath.Same($"{values["area"]}", AreaOf(action))
            && RoutePath.Same($"{values["controller"]}", controller.ControllerName)
            && RoutePath.Same($"{values["action"]}", controller.ActionName);
    }

    private static string AreaOf(ActionDescriptor action) =>
        action.RouteValues.TryGetValue("area", out var area) ? area ?? "" : "";

    private static string UsualRoute(ActionDescriptor action) =>
        (AreaOf(action) == "" ? "" : "{area:exists}/") + "{controller=Home}/{action=Index}/{id?}";

    private static string? NameOf(ActionDescriptor action) => action switch
    {
        ControllerActionDescriptor method => $"{method.ControllerTypeInfo.Name}.{method.MethodInfo.Name}",
        PageActionDescriptor page => $"The page {page.RelativePath}",
        _ => action.DisplayName,
    };

    private static string CallFor(ActionDescriptor action) => action switch
    {
        PageActionDescriptor => "MapRazorPages()",
        { AttributeRouteInfo: not null } => "MapControllers()",
        _ => $"MapControllerRoute(\"{(AreaOf(action) == "" ? "default" : "areas")}\", \"{UsualRoute(action)}\")",
    };
}
