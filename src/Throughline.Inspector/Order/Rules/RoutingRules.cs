using Microsoft.AspNetCore.Localization.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What reads the endpoint goes below routing. What changes the path or method goes above.</summary>
internal static class RoutingRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. MetadataReaderBeforeRouting(pipeline),
        .. LocalizationBeforeRouting(pipeline),
        .. pipeline.ReportOnlyBefore(Catalog.RoutingBeforeMethodOverride),
        .. RoutingBeforePathChange(pipeline),
    ];

    // One rule for each of MetadataReader.All, which names them.
    private static IEnumerable<Finding> MetadataReaderBeforeRouting(FlatPipeline pipeline)
    {
        foreach (var reader in MetadataReader.All)
        {
            var pair = pipeline.FindOnlyBeforeRouting(reader.Kind);
            if (pair is not null && pipeline.Endpoints.Exists(reader.IsNeededBy))
            {
                yield return pair.ToFinding(
                    reader.Rule,
                    reader.HasStandIn(pipeline) ? FindingSeverity.Warning : null,
                    $"It sees no endpoint. {reader.SymptomIn(pipeline)}");
            }
        }
    }

    private static IEnumerable<Finding> LocalizationBeforeRouting(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.RequestLocalization, StageKind.Routing);
        if (pair is not null && TakesCultureFromRoute(pair.Early))
        {
            yield return pair.ToFinding(Catalog.LocalizationBeforeRouting);
        }
    }

    private static bool TakesCultureFromRoute(Stage localization)
    {
        var options = FrameworkState.OptionsOf<RequestLocalizationOptions>(localization.Instance);
        return options is not null
            && options.RequestCultureProviders.Any(provider => provider is RouteDataRequestCultureProvider);
    }

    private static IEnumerable<Finding> RoutingBeforePathChange(FlatPipeline pipeline)
    {
        var routing = pipeline.Last(StageKind.Routing);
        if (routing is null)
        {
            yield break;
        }

        foreach (var stage in pipeline.Stages.Below(routing))
        {
            // A WebApplication routes again after a new path. A Startup class, or a branch, does not.
            if (stage.CanReroute || !stage.ChangesPath())
            {
                continue;
            }

            var pair = new StagePair(routing, stage);
            var reExecutes = stage.Kind is StageKind.ExceptionHandler or StageKind.StatusCodePages;
            if (!reExecutes)
            {
                yield return pair.ToFinding(Catalog.RoutingBeforePathChange);
            }
            else if (stage.CanSendTo(pipeline, pipeline.Endpoints))
            {
                yield return pair.ToFinding(
                    Catalog.RoutingBeforePathChange,
                    symptom: "Nothing routes the request a second time, so the error page is never reached.");
            }
        }
    }
}
