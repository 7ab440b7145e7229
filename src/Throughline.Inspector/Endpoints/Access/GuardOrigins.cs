using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.SignalR;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Says where an endpoint's guards were put. Metadata does not say which call added an item.</summary>
internal sealed class GuardOrigins
{
    private readonly Dictionary<MemberInfo, List<object>> _attributes = [];

    public static bool IsGuard(object item) =>
        item is IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData;

    public static string Of(FilterDescriptor filter)
    {
        var name = PolicyWords.NameOf(FilterGuards.ClassOf(filter.Filter));
        return filter.Scope == FilterScope.Global ? $"the global {name}" : $"{name} from an MVC convention";
    }

    /// <summary>A hub's methods are no endpoints. Each is judged when it is called.</summary>
    public IEnumerable<string> OfHubMethods(Endpoint endpoint) =>
        (endpoint.Metadata.GetMetadata<HubMetadata>()?.HubType.GetMethods() ?? [])
            .Where(method => AttributesOf(method).Exists(IsGuard))
            .Select(method => $"[Authorize] on {NameOf(method)} guards only that method")
            .Order(StringComparer.Ordinal);

    /// <summary>Where each item of metadata that is wanted comes from.</summary>
    public List<string> Of(Endpoint endpoint, Predicate<object> isWanted, string call)
    {
        List<string> origins = [];
        var unexplained = endpoint.Metadata.Where(item => isWanted(item)).ToList();
        if (unexplained.Count == 0)
        {
            return origins;
        }

        foreach (var member in CodeOf(endpoint.Metadata))
        {
            foreach (var attribute in AttributesOf(member))
            {
                var place = unexplained.FindIndex(item => item.GetType() == attribute.GetType());
                if (place >= 0)
                {
                    unexplained.RemoveAt(place);
                    var name = PolicyWords.NameOf(attribute.GetType()).Replace("Attribute", "");
                    origins.Add($"[{name}] on {NameOf(member)}");
                }
            }
        }

        if (unexplained.Count > 0)
        {
            var isMvc = endpoint.Metadata.GetMetadata<ActionDescriptor>() is not null;
            origins.Add(isMvc ? $"{call} or a convention" : $"{call} on the endpoint or its group");
        }

        return origins;
    }

    private static IEnumerable<MemberInfo> CodeOf(EndpointMetadataCollection metadata)
    {
        var action = metadata.GetMetadata<ControllerActionDescriptor>();
        var page = metadata.GetMetadata<CompiledPageActionDescriptor>();
        MemberInfo?[] members =
        [
            action?.ControllerTypeInfo, action?.MethodInfo ?? metadata.GetMetadata<MethodInfo>(),
            page?.HandlerTypeInfo, page?.PageTypeInfo,
            metadata.GetMetadata<HubMetadata>()?.HubType, metadata.GetMetadata<ComponentTypeMetadata>()?.Type,
        ];
        return members.OfType<MemberInfo>().Distinct();
    }

    private static string NameOf(MemberInfo member) => member switch
    {
        Type type => PolicyWords.NameOf(type),
        _ when member.Name.Contains('<') => "the handler",
        _ => $"{PolicyWords.NameOf(member.ReflectedType!)}.{member.Name}",
    };

    private List<object> AttributesOf(MemberInfo member)
    {
        if (!_attributes.TryGetValue(member, out var attributes))
        {
            var all = member.GetCustomAttributes(inherit: true);
            _attributes[member] = attributes = [.. all.Where(item => IsGuard(item) || item is IAllowAnonymous)];
        }

        return attributes;
    }
}
