using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Order.Wiring;
using Throughline.Inspector.Source;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The app's own controllers and pages need endpoints. A library's may well be unwanted.</summary>
internal sealed class MappingRules(AppDescription app, IServiceProvider services)
{
    public List<Finding> Check()
    {
        // UseMvc reaches actions without endpoints.
        var provider = services.GetService<IActionDescriptorCollectionProvider>();
        if (provider is null || !services.GetRequiredService<IOptions<MvcOptions>>().Value.EnableEndpointRouting)
        {
            return [];
        }

        var actions = provider.ActionDescriptors.Items;
        var mapped = app.Stages
            .SelectMany(stage => FrameworkState.Endpoints(stage.Instance))
            .Select(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>())
            .ToList();
        List<Finding> findings = [.. Controllers(actions, mapped), .. Pages(actions, mapped)];

        // A pipeline that a stage builds for itself cannot be seen, and may map anything.
        return findings.Count > 0 && app.Stages.Any(stage => stage.BuildsPipeline()) ? [] : findings;
    }

    private IEnumerable<Finding> Controllers(IEnumerable<ActionDescriptor> actions, List<ActionDescriptor?> mapped)
    {
        var all = actions.OfType<ControllerActionDescriptor>().ToLookup(action => action.ControllerTypeInfo.AsType());
        var baseClasses = all.SelectMany(controller => Closures.WithBases(controller.Key.BaseType));
        var unmapped = all.Select(controller => controller.Key)
            .Where(controller => IsOwn(controller.Assembly))
            .Except(mapped.OfType<ControllerActionDescriptor>().Select(action => action.ControllerTypeInfo.AsType()))
            .Except(baseClasses);
        return unmapped
            .GroupBy(controller => all[controller].Any(action => action.AttributeRouteInfo is not null)
                ? "MapControllers"
                : "MapControllerRoute")
            .Select(group => NeverMapped(group.Select(controller => controller.Name), group.Key)
                .At(new CodeLines().Of(group.First())));
    }

    private IEnumerable<Finding> Pages(IEnumerable<ActionDescriptor> actions, List<ActionDescriptor?> mapped)
    {
        var unmapped = actions.OfType<CompiledPageActionDescriptor>()
            .Where(page => page.PageTypeInfo is { } type && IsOwn(type.Assembly))
            .Select(page => page.RelativePath)
            .Except(mapped.OfType<PageActionDescriptor>().Select(page => page.RelativePath))
            .ToList();
        return unmapped is [var first, ..]
            ? [NeverMapped(unmapped, "MapRazorPages").At(FindingPlaces.TopOfPage(first))]
            : [];
    }

    // An app that the tool attached to has made no call by which its assembly would be known.
    private bool IsOwn(Assembly assembly) =>
        assembly == app.OwnAssembly
        || assembly.GetName().Name == services.GetRequiredService<IHostEnvironment>().ApplicationName;

    private Finding NeverMapped(IEnumerable<string> names, string call)
    {
        var isWritten = app.Source?.Calls.Contains(call) == true;
        return Catalog.NeverMapped.ToFinding(
            $"No endpoint leads to {Listing.Of(names)}. {Catalog.NeverMapped.Symptom}",
            [call],
            isWritten ? FindingSeverity.Note : FindingSeverity.Warning,
            fix: isWritten ? $"The app calls {call}(), but not for it with these settings." : $"Add app.{call}().");
    }
}
