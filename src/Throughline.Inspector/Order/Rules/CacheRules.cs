using Microsoft.AspNetCore.Mvc;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A cache hit skips every stage below the cache.</summary>
internal static class CacheRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. pipeline.ReportBefore(Catalog.OutputCacheBeforeAuthentication)
            .Where(_ => pipeline.SignIn.HasDefaultScheme && pipeline.Endpoints.Exists(pipeline.IsOutputCached)),
        .. CacheBeforeAuthorization(pipeline),
        .. OutputCacheBeforeCompression(pipeline),
    ];

    private static IEnumerable<Finding> CacheBeforeAuthorization(FlatPipeline pipeline)
    {
        var outputCache = pipeline.FindBefore(StageKind.OutputCache, StageKind.Authorization);
        if (outputCache is not null && pipeline.ProtectedEndpoints.Any(pipeline.IsOutputCached))
        {
            yield return outputCache.ToFinding(Catalog.CacheBeforeAuthorization);
        }

        var responseCache = pipeline.FindBefore(StageKind.ResponseCaching, StageKind.Authorization);
        if (responseCache is not null && pipeline.ProtectedEndpoints.Any(IsMarkedPublic))
        {
            yield return responseCache.ToFinding(
                Catalog.CacheBeforeAuthorization,
                symptom: "A hit is never authorized, so a protected response marked public goes to anyone.");
        }
    }

    private static bool IsMarkedPublic(Endpoint endpoint)
    {
        var cache = endpoint.Metadata.GetMetadata<ResponseCacheAttribute>();
        return cache is { Location: ResponseCacheLocation.Any, NoStore: false, Duration: > 0 };
    }

    private static IEnumerable<Finding> OutputCacheBeforeCompression(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.OutputCache, StageKind.ResponseCompression);
        if (pair is not null && pipeline.Endpoints.Exists(pipeline.CacheKeyIgnoresEncoding))
        {
            yield return Catalog.OutputCacheBeforeCompression.About(
                $"{pair.Early.NameAndLine()} runs before {pair.Late.NameAndLine()}, "
                + "so it stores compressed bytes, but its key ignores the encoding.",
                [pair.Early.Name, pair.Late.Name]);
        }
    }
}
