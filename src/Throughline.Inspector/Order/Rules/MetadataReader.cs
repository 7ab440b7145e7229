using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.RateLimiting;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stock stage that acts on an endpoint's metadata, and so must stand below routing.</summary>
/// <param name="Rule">The rule that reports it above routing.</param>
/// <param name="IsNeededBy">Whether an endpoint has the metadata.</param>
internal sealed record MetadataReader(Rule Rule, Predicate<Endpoint> IsNeededBy)
{
    public static IReadOnlyList<MetadataReader> All { get; } =
    [
        new(Catalog.CorsBeforeRouting, endpoint => endpoint.Has<ICorsMetadata>()),
        new(Catalog.AntiforgeryBeforeRouting, endpoint => endpoint.ValidatesTokens()),
        new(Catalog.RateLimiterBeforeRouting, endpoint => endpoint.Has<EnableRateLimitingAttribute>()),
        new(
            Catalog.OutputCacheBeforeRouting,
            endpoint => endpoint.Has<IOutputCachePolicy>() || endpoint.Has<OutputCacheAttribute>()),
        new(
            Catalog.TimeoutsBeforeRouting,
            endpoint => endpoint.Has<RequestTimeoutAttribute>() || endpoint.Has<RequestTimeoutPolicy>()),
    ];

    public string Kind => Rule.Pair!.Value.Early;

    /// <summary>What goes wrong when the stage does not see the metadata.</summary>
    public string SymptomIn(FlatPipeline pipeline) => HasStandIn(pipeline)
        ? "No token is checked, and only the host's CSRF protection guards the forms."
        : Rule.Symptom;

    /// <summary>Whether the host's CSRF protection satisfies the endpoints in this stage's place.</summary>
    public bool HasStandIn(FlatPipeline pipeline) =>
        Kind == StageKind.Antiforgery && pipeline.CsrfProtection is not null;
}
