using Microsoft.AspNetCore.Mvc;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A cache hit skips every stage below the cache.</summary>
internal static class CacheRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. OutputCacheBeforeAuthentication(pipeline),
        .. CacheBeforeAuthorization(pipeline),
        .. OutputCacheBeforeCompression(pipeline),
    ];

    private static IEnumerable<Finding> OutputCacheBeforeAuthentication(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.OutputCache, StageKind.Authentication);
        if (pair is not null && pipeline.SignIn.HasDefaultScheme && pipeline.Endpoints.Exists(pipeline.IsOutputCached))
        {
            yield return pair.ToFinding(
                "output-cache-before-authentication",
                FindingSeverity.Warning,
                "It takes everyone for a visitor, so a signed-in user gets a copy made for someone else.");
        }
    }

    private static IEnumerable<Finding> CacheBeforeAuthorization(FlatPipeline pipeline)
    {
        const string Rule = "cache-before-authorization";

        var outputCache = pipeline.FindBefore(StageKind.OutputCache, StageKind.Authorization);
        if (outputCache is not null && pipeline.ProtectedEndpoints.Any(pipeline.IsOutputCached))
        {
            yield return outputCache.ToFinding(
                Rule,
                FindingSeverity.Warning,
                "A hit is never authorized, so a stored copy of a protected response goes to anyone.");
        }

        var responseCache = pipeline.FindBefore(StageKind.ResponseCaching, StageKind.Authorization);
        if (responseCache is not null && pipeline.ProtectedEndpoints.Any(IsMarkedPublic))
        {
            yield return responseCache.ToFinding(
                Rule,
                FindingSeverity.Warning,
                "A hit is never authorized, so a protected response marked public goes to anyone.");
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
            yield return new Finding(
                "output-cache-before-compression",
                FindingSeverity.Error,
                $"{pair.Early.NameAndLine()} runs before {pair.Late.NameAndLine()}, "
                + "so it stores compressed bytes, but its key ignores the encoding. "
                + "A client gets an encoding that it did not ask for. "
                + "Add SetVaryByHeader(\"Accept-Encoding\") to the policy, "
                + "or move ResponseCompression above it.",
                [pair.Early.Name, pair.Late.Name]);
        }
    }
}
