namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage that answers above CORS answers without its headers.</summary>
internal static class CorsRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. CorsAfterAuthorization(pipeline),
        .. CorsAfterCache(pipeline),
        .. CorsAfterStaticFiles(pipeline),
        .. CorsAfterRateLimiter(pipeline),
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
            yield return pair.ToFinding(
                "cors-after-authorization",
                FindingSeverity.Warning,
                "A 401 or 403 has no CORS headers, so a browser reports a CORS failure instead, "
                + "and may refuse the preflight too.");
        }
    }

    private static IEnumerable<Finding> CorsAfterCache(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.Cors))
        {
            if (pair.Early.Kind is StageKind.ResponseCaching or StageKind.OutputCache)
            {
                yield return pair.ToFinding(
                    "cors-after-cache",
                    FindingSeverity.Warning,
                    "A cache hit has no CORS headers, so cross-origin calls fail from the second one on.");
            }
        }
    }

    // Only a note, because it is the order that Microsoft documents.
    private static IEnumerable<Finding> CorsAfterStaticFiles(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.StaticFiles, StageKind.Cors);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "cors-after-static-files",
                FindingSeverity.Note,
                "Files go out with no CORS headers, which matters only if another origin fetches them, "
                + "as it does fonts.");
        }
    }

    // Only a note, because it is the order that Microsoft documents.
    private static IEnumerable<Finding> CorsAfterRateLimiter(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.RateLimiter, StageKind.Cors);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "cors-after-rate-limiter",
                FindingSeverity.Note,
                "A rejected request has no CORS headers, "
                + "so a script on another origin cannot tell why it failed.");
        }
    }
}
