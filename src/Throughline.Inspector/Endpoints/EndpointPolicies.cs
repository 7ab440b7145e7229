using System.Globalization;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Order;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints;

/// <summary>Puts into words the policies that apply to a row: its own, and those for every request.</summary>
internal sealed class EndpointPolicies
{
    private const string Disabled = "disabled";
    private const string Required = "required";
    private const string Unnamed = "own policy";

    private readonly FlatPipeline _pipeline;
    private readonly ILookup<string, Stage> _above;
    private readonly ILookup<string, Stage> _below;
    private readonly Dictionary<Stage, string?> _defaults = [];

    /// <param name="above">The stages that every request passes, before an endpoint is chosen.</param>
    /// <param name="below">The stages that see the endpoint.</param>
    private EndpointPolicies(FlatPipeline pipeline, IEnumerable<Stage> above, IEnumerable<Stage> below)
    {
        _pipeline = pipeline;
        _above = above.ToLookup(stage => stage.Kind);
        _below = below.ToLookup(stage => stage.Kind);
    }

    /// <summary>For the endpoints that this routing stage chooses from.</summary>
    public static EndpointPolicies Behind(Stage routing, FlatPipeline pipeline) => new(
        pipeline,
        pipeline.AllStages.TakeWhile(stage => stage != routing),
        pipeline.AllStages.Below(routing).TakeWhile(stage => stage.Kind != StageKind.Endpoint));

    /// <summary>For a stage that answers with no endpoint.</summary>
    public static EndpointPolicies Above(Stage answering, FlatPipeline pipeline) =>
        new(pipeline, pipeline.AllStages.TakeWhile(stage => stage != answering), below: []);

    public EndpointRow AddTo(EndpointRow row)
    {
        var metadata = row.Endpoint?.Metadata ?? EndpointMetadataCollection.Empty;
        var skipsStages = row.Endpoint?.ShortCircuits() == true;
        return row with
        {
            Cors = Effective(StageKind.Cors, OwnCors(metadata), skipsStages),
            Antiforgery = Antiforgery(metadata, row.Methods, skipsStages),
            RateLimit = Effective(StageKind.RateLimiter, OwnRateLimit(metadata), skipsStages),
            Cache = Join([Effective(StageKind.OutputCache, OwnCache(metadata), skipsStages), CacheHeader(metadata)]),
            Timeout = Effective(StageKind.RequestTimeouts, OwnTimeout(metadata), skipsStages),
        };
    }

    /// <param name="own">What the endpoint asks of that kind of stage.</param>
    private string? Effective(string kind, string? own, bool skipsStages)
    {
        // A stage above routing sees no endpoint, so its default applies whatever the endpoint asks for.
        var policies = _above[kind].Select(stage => Limited(DefaultOf(stage), stage)).ToList();
        List<Stage> readers = skipsStages ? [] : [.. _below[kind]];
        foreach (var stage in readers)
        {
            var addsToDefault = kind is StageKind.RateLimiter or StageKind.OutputCache && own != Disabled;
            policies.Add(Limited(own, stage));
            policies.Add(own is null || addsToDefault ? Limited(DefaultOf(stage), stage) : null);
        }

        if (readers.Count == 0 && own is not (null or Disabled))
        {
            policies.Add(NotApplied(own, kind, skipsStages));
        }

        return Join(policies);
    }

    private static string? Limited(string? policy, Stage stage) =>
        policy is not null && stage.IsConditional() ? $"{policy} (in UseWhen)" : policy;

    private static string NotApplied(string policy, string kind, bool skipsStages) =>
        skipsStages
            ? $"{policy} (not applied: ShortCircuit skips Use{kind})"
            : $"{policy} (not applied: no Use{kind} below routing)";

    private static string? Join(IEnumerable<string?> policies) =>
        string.Join(" + ", policies.OfType<string>().Distinct()) is { Length: > 0 } joined ? joined : null;

    /// <summary>What a stage applies to a request that asks for nothing.</summary>
    private string? DefaultOf(Stage stage)
    {
        if (!_defaults.TryGetValue(stage, out var policy))
        {
            policy = stage.Kind switch
            {
                StageKind.Cors => DefaultCors(stage),
                StageKind.RateLimiter => FrameworkState.HasGlobalLimiter(stage.Instance) ? "global limiter" : null,
                StageKind.OutputCache => _pipeline.BaseCachePolicies()?.Count > 0 ? "base policy" : null,
                _ => Seconds(_pipeline.Options<RequestTimeoutOptions>().DefaultPolicy?.Timeout, "default, "),
            };
            _defaults[stage] = policy;
        }

        return policy;
    }

    private string? DefaultCors(Stage stage)
    {
        // A policy that UseCors was given is used without asking the provider.
        using var scope = _pipeline.Services.CreateScope();
        var provider = scope.ServiceProvider.GetService<ICorsPolicyProvider>()?.GetType();
        if (provider is not null && !provider.IsFramework() && FrameworkState.CorsPolicy(stage.Instance) is null)
        {
            return $"{StageNames.NameOf(provider)} decides";
        }

        var policy = FrameworkState.PolicyOfUseCors(stage.Instance, _pipeline.Options<CorsOptions>());
        return FrameworkState.CorsPolicyName(stage.Instance) ?? (policy is null ? null : $"default, {Origins(policy)}");
    }

    private string? OwnCors(EndpointMetadataCollection metadata) => metadata.GetMetadata<ICorsMetadata>() switch
    {
        IDisableCorsAttribute => Disabled,
        ICorsPolicyMetadata inline => Origins(inline.Policy),
        IEnableCorsAttribute { PolicyName: { } name } => name,
        IEnableCorsAttribute when !_below.Contains(StageKind.Cors) => "default",
        _ => null,
    };

    private static string Origins(CorsPolicy policy)
    {
        if (policy.AllowAnyOrigin)
        {
            return "any origin";
        }

        if (!policy.IsOriginAllowed.Method.DeclaringType.IsFramework())
        {
            return "origins that the app's code allows";
        }

        return policy.Origins.Count == 0 ? "no origin" : string.Join(", ", policy.Origins);
    }

    private static string? OwnRateLimit(EndpointMetadataCollection metadata)
    {
        if (metadata.GetMetadata<DisableRateLimitingAttribute>() is not null)
        {
            return Disabled;
        }

        return metadata.GetMetadata<EnableRateLimitingAttribute>() is { } limit ? limit.PolicyName ?? Unnamed : null;
    }

    private static string? OwnCache(EndpointMetadataCollection metadata)
    {
        if (metadata.GetMetadata<OutputCacheAttribute>() is { } attribute)
        {
            var duration = attribute.Duration > 0 ? $"{attribute.Duration} s" : "default";
            return attribute.NoStore ? Disabled : attribute.PolicyName ?? duration;
        }

        return metadata.GetMetadata<IOutputCachePolicy>() switch
        {
            null => null,
            var policy when FrameworkState.IsStock<IOutputCachePolicy>(policy, "DefaultPolicy") => "default",
            var policy => NamedPolicies.NameOf(policy) ?? Unnamed,
        };
    }

    /// <summary>[ResponseCache] sets a header, and needs no stage for that.</summary>
    private static string? CacheHeader(EndpointMetadataCollection metadata) =>
        metadata.GetMetadata<ResponseCacheAttribute>() switch
        {
            null => null,
            { NoStore: true } => "[ResponseCache] no-store",
            var header => $"[ResponseCache] {header.CacheProfileName ?? $"{header.Duration} s"}",
        };

    private static string? OwnTimeout(EndpointMetadataCollection metadata)
    {
        if (metadata.GetMetadata<DisableRequestTimeoutAttribute>() is not null)
        {
            return Disabled;
        }

        if (metadata.GetMetadata<RequestTimeoutPolicy>() is { } policy)
        {
            return Seconds(policy.Timeout) ?? Disabled;
        }

        var attribute = metadata.GetMetadata<RequestTimeoutAttribute>();
        return attribute?.PolicyName ?? Seconds(attribute?.Timeout);
    }

    private static string? Seconds(TimeSpan? time, string prefix = "") =>
        time is null ? null : string.Create(CultureInfo.InvariantCulture, $"{prefix}{time.Value.TotalSeconds} s");

    private string? Antiforgery(EndpointMetadataCollection metadata, IReadOnlyList<string> methods, bool skipsStages)
    {
        // MVC checks tokens in a filter, and obeys the last one.
        var filter = metadata.Select(ClassOfFilter).LastOrDefault(IsAntiforgeryFilter);
        if (filter == typeof(ValidateAntiForgeryTokenAttribute))
        {
            return Required;
        }

        var onlyReads = methods.Count > 0 && methods.All(method => method is "GET" or "HEAD" or "OPTIONS" or "TRACE");
        if (onlyReads)
        {
            return null;
        }

        if (filter is not null)
        {
            return filter == typeof(IgnoreAntiforgeryTokenAttribute) ? Disabled : Required;
        }

        var hasStage = _below.Contains(StageKind.Antiforgery) || _below.Contains(StageKind.CsrfProtection);
        return metadata.GetMetadata<IAntiforgeryMetadata>()?.RequiresValidation switch
        {
            null => null,
            false => Disabled,
            true => hasStage && !skipsStages ? Required : NotApplied(Required, StageKind.Antiforgery, skipsStages),
        };
    }

    private static Type ClassOfFilter(object item) =>
        (item as TypeFilterAttribute)?.ImplementationType ?? item.GetType();

    private static bool IsAntiforgeryFilter(Type type) =>
        type == typeof(ValidateAntiForgeryTokenAttribute)
        || type == typeof(AutoValidateAntiforgeryTokenAttribute)
        || type == typeof(IgnoreAntiforgeryTokenAttribute);
}
