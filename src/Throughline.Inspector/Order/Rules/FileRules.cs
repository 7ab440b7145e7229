using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A static file leaves the pipeline where it is found.</summary>
internal static class FileRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. pipeline.ReportOnlyBefore(Catalog.StaticFilesBeforeDefaultFiles),
        .. RoutingBeforeDefaultFiles(pipeline),
        .. RoutingBeforeStaticFiles(pipeline),
        .. pipeline.ReportOnlyBefore(Catalog.StaticFilesBeforePathBase),
        .. pipeline.ReportBefore(Catalog.StaticFilesBeforeHttps),

        // These are only notes, because this is the order that Microsoft documents.
        .. pipeline.ReportBefore(Catalog.StaticFilesBeforeCompression),
        .. pipeline.ReportBefore(Catalog.StaticFilesBeforeAuthorization).Where(_ => pipeline.HasFallbackPolicy),
    ];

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
            yield return pair.ToFinding(Catalog.RoutingBeforeDefaultFiles);
        }
    }

    private static bool DefaultFileIsEndpoint(FlatPipeline pipeline, Stage defaultFiles)
    {
        var names = FrameworkState.OptionsOf<DefaultFilesOptions>(defaultFiles.Instance)?.DefaultFileNames ?? [];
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
                Catalog.RoutingBeforeStaticFiles,
                symptom: "StaticFiles passes over a request that has an endpoint, "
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
}
