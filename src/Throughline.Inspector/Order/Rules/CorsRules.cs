using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage that answers above CORS answers without its headers.</summary>
internal static class CorsRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. CorsAfterAuthorization(pipeline),
        .. CorsAfterCache(pipeline),

        // These are only notes, because this is the order that Microsoft documents.
        .. CorsAfterStaticFiles(pipeline),
        .. pipeline.ReportBefore(Catalog.CorsAfterRateLimiter),
    ];

    private static IEnumerable<Finding> CorsAfterAuthorization(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.Authorization, StageKind.Cors);
        if (pair is null)
        {
            yield break;
        }

        // Above routing it sees no endpoint, so only a fallback policy makes it refuse anyone.
        var refusesUsers = pipeline.HasFallbackPolicy || !pipeline.IsBeforeRouting(pair.Early);
        if (pipeline.HasProtectedEndpoint && refusesUsers)
        {
            yield return pair.ToFinding(Catalog.CorsAfterAuthorization);
        }
    }

    // The app may add the header to each file as it is served.
    private static IEnumerable<Finding> CorsAfterStaticFiles(FlatPipeline pipeline) =>
        pipeline.EachBefore(StageKind.Cors)
            .Where(pair => pair.Early.Kind == StageKind.StaticFiles)
            .Where(pair => !pipeline.OnPrepareResponseOf(pair.Early).Has(EffectKind.Does, AppAction.AllowsOrigin))
            .Select(pair => pair.ToFinding(Catalog.CorsAfterStaticFiles))
            .Take(1);

    private static IEnumerable<Finding> CorsAfterCache(FlatPipeline pipeline) =>
        pipeline.EachBefore(StageKind.Cors)
            .Where(pair => pair.Early.Kind is StageKind.ResponseCaching or StageKind.OutputCache)
            .Select(pair => pair.ToFinding(Catalog.CorsAfterCache));
}
