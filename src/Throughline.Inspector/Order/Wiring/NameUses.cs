using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order.Wiring;

/// <summary>One place where the app refers to something by name.</summary>
/// <param name="Name">Null if the place could have given a name, and did not.</param>
internal sealed record NameUse(string Place, string? Name);

/// <summary>Finds where the app names policies. A name that other metadata overrides is left out.</summary>
internal sealed class NameUses(FlatPipeline pipeline)
{
    public IEnumerable<NameUse> Authorization =>
        Guards<IAuthorizeData>().Concat(HubMethodGuards)
            .Where(guard => !string.IsNullOrWhiteSpace(guard.Item.Policy))
            .Select(guard => new NameUse(guard.Place, guard.Item.Policy));

    public IEnumerable<NameUse> Cors =>
        pipeline.AllStages.Where(stage => stage.Kind == StageKind.Cors).Select(CorsUseOf)
            .Concat(OnEndpoints(each => (each.Metadata.GetMetadata<ICorsMetadata>() as IEnableCorsAttribute)
                ?.PolicyName));

    public IEnumerable<NameUse> RateLimits => OnEndpoints(endpoint =>
        endpoint.Has<DisableRateLimitingAttribute>()
            ? null
            : endpoint.Metadata.GetMetadata<EnableRateLimitingAttribute>()?.PolicyName);

    public IEnumerable<NameUse> Timeouts => OnEndpoints(endpoint =>
        endpoint.Has<DisableRequestTimeoutAttribute>() || endpoint.Has<RequestTimeoutPolicy>()
            ? null
            : endpoint.Metadata.GetMetadata<RequestTimeoutAttribute>()?.PolicyName);

    public IEnumerable<NameUse> OutputCache =>
    [
        .. OnEndpoints(endpoint => NamedPolicies.NameOf(endpoint.Metadata.GetMetadata<IOutputCachePolicy>())),
        .. OnEndpoints(endpoint => endpoint.Metadata.GetMetadata<OutputCacheAttribute>()?.PolicyName),
    ];

    public IEnumerable<NameUse> CacheProfiles =>
        Filters<ResponseCacheAttribute>().Select(filter => new NameUse(filter.Place, filter.Item.CacheProfileName));

    private IEnumerable<(string Place, IAuthorizeData Item)> HubMethodGuards =>
        from hub in pipeline.Endpoints.Select(each => each.Metadata.GetMetadata<HubMetadata>()?.HubType).Distinct()
        from method in hub?.GetMethods(BindingFlags.Public | BindingFlags.Instance) ?? []
        from guard in method.GetCustomAttributes(inherit: true).OfType<IAuthorizeData>()
        select ($"{hub!.Name}.{method.Name}", guard);

    /// <summary>What endpoints and MVC filters ask of authorization: attributes, or whole policies.</summary>
    public IEnumerable<(string Place, T Item)> Guards<T>()
        where T : class
    {
        var onEndpoints =
            from endpoint in pipeline.Endpoints
            from item in endpoint.Metadata.GetOrderedMetadata<T>()
            select (EndpointNames.Of(endpoint), item);

        // A filter with a provider of its own does not use the app's policies.
        var onFilters =
            from filter in Filters<AuthorizeFilter>()
            where filter.Item.PolicyProvider is null
            from item in new object?[] { filter.Item.Policy }.Concat(filter.Item.AuthorizeData ?? []).OfType<T>()
            select (filter.Place, item);
        return onEndpoints.Concat(onFilters);
    }

    private IEnumerable<(string Place, T Item)> Filters<T>()
    {
        var global = pipeline.Options<MvcOptions>().Filters.OfType<T>().Select(item => ("a global MVC filter", item));
        var onActions =
            from endpoint in pipeline.Endpoints
            from descriptor in endpoint.Metadata.GetMetadata<ActionDescriptor>()?.FilterDescriptors ?? []
            where descriptor.Scope != FilterScope.Global && descriptor.Filter is T
            select (EndpointNames.Of(endpoint), (T)descriptor.Filter);
        return global.Concat(onActions);
    }

    private IEnumerable<NameUse> OnEndpoints(Func<Endpoint, string?> nameOn) =>
        pipeline.Endpoints.Select(endpoint => new NameUse(EndpointNames.Of(endpoint), nameOn(endpoint)));

    private NameUse CorsUseOf(Stage cors)
    {
        var name = FrameworkState.CorsPolicyName(cors.Instance);
        if (name is not null || FrameworkState.CorsPolicy(cors.Instance) is not null)
        {
            return new NameUse(cors.NameAndLine(), name);
        }

        // An app need not have a default policy, unless it has chosen a name for one.
        var defaultName = pipeline.Options<CorsOptions>().DefaultPolicyName;
        var isChosen = defaultName != new CorsOptions().DefaultPolicyName;
        return new NameUse("CorsOptions.DefaultPolicyName", isChosen ? defaultName : null);
    }
}
