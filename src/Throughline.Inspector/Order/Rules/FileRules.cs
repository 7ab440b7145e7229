using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A static file leaves the pipeline where it is found.</summary>
internal static class FileRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. StaticFilesBeforeDefaultFiles(pipeline),
        .. RoutingBeforeDefaultFiles(pipeline),
        .. RoutingBeforeStaticFiles(pipeline),
        .. StaticFilesBeforePathBase(pipeline),
        .. StaticFilesBeforeHttps(pipeline),
        .. StaticFilesBeforeCompression(pipeline),
        .. StaticFilesBeforeAuthorization(pipeline),
    ];

    private static IEnumerable<Finding> StaticFilesBeforeDefaultFiles(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.StaticFiles, StageKind.DefaultFiles);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "static-files-before-default-files",
                FindingSeverity.Error,
                "DefaultFiles only changes the path to index.html, and nothing below serves it, "
                + "so a folder gives 404.");
        }
    }

    private static IEnumerable<Finding> RoutingBeforeDefaultFiles(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.Routing, StageKind.DefaultFiles);
        if (pair is null)
        {
            yield break;
        }

        var hasStaticFiles = pipeline.First(StageKind.StaticFiles) is not null;
        var somethingElseServesRoot = hasStaticFiles || pipeline.EndpointsAt("/").Any();
        if (!somethingElseServesRoot && DefaultFileIsEndpoint(pipeline, pair.Late))
        {
            yield return pair.ToFinding(
                "routing-before-default-files",
                FindingSeverity.Error,
                "The default file is an endpoint, as MapStaticAssets makes it, and nothing routes to it, "
                + "so a folder gives 404.");
        }
    }

    private static bool DefaultFileIsEndpoint(FlatPipeline pipeline, Stage defaultFiles)
    {
        var names = Closures.Find<DefaultFilesOptions>(defaultFiles.Instance)?.DefaultFileNames ?? [];
        return names.Any(name => pipeline.EndpointsAt('/' + name).Any());
    }

    private static IEnumerable<Finding> RoutingBeforeStaticFiles(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.Routing, StageKind.StaticFiles);
        if (pair is null)
        {
            yield break;
        }

        var hiddenFile = ServedFiles.SomePaths(pair.Late)
            .FirstOrDefault(path => pipeline.EndpointsAt(path).Any(TakesFilesByAccident));
        if (hiddenFile is not null)
        {
            yield return pair.ToFinding(
                "routing-before-static-files",
                FindingSeverity.Warning,
                "StaticFiles passes over a request that has an endpoint, "
                + $"and a route takes {hiddenFile}, so that file is never served.");
        }
    }

    private static bool TakesFilesByAccident(RouteEndpoint endpoint)
    {
        // A route with no parameter was mapped at that very path on purpose.
        var parameters = endpoint.RoutePattern.Parameters;
        var hasParameters = parameters.Count > 0;

        // In Development, MapStaticAssets adds a fallback route with the "file" constraint.
        var isMeantForFiles = parameters
            .SelectMany(parameter => parameter.ParameterPolicies)
            .Any(policy => policy.Content == "file");

        return hasParameters && !isMeantForFiles;
    }

    private static IEnumerable<Finding> StaticFilesBeforePathBase(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.StaticFiles, StageKind.PathBase);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "static-files-before-path-base",
                FindingSeverity.Warning,
                "It looks for the file with the prefix still in its path, "
                + "so files under the path base give 404.");
        }
    }

    private static IEnumerable<Finding> StaticFilesBeforeHttps(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.StaticFiles, StageKind.HttpsRedirection);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "static-files-before-https",
                FindingSeverity.Note,
                "A file asked for over plain HTTP is served, not redirected.");
        }
    }

    // Only a note, because it is the order that Microsoft documents.
    private static IEnumerable<Finding> StaticFilesBeforeCompression(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.StaticFiles, StageKind.ResponseCompression);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "static-files-before-compression",
                FindingSeverity.Note,
                "Its files go out uncompressed. MapStaticAssets serves assets compressed in advance.");
        }
    }

    // Only a note, because it is the order that Microsoft documents.
    private static IEnumerable<Finding> StaticFilesBeforeAuthorization(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.StaticFiles, StageKind.Authorization);
        if (pair is not null && pipeline.HasFallbackPolicy)
        {
            yield return pair.ToFinding(
                "static-files-before-authorization",
                FindingSeverity.Note,
                "The fallback policy does not cover its files, so they are public.");
        }
    }
}
