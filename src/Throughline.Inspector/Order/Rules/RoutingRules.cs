using System.Reflection;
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
        .. EndpointReadBeforeRouting(pipeline),
        .. RoutingBeforeMethodOverride(pipeline),
        .. RoutingBeforePathChange(pipeline),
    ];

    // One rule for each of MetadataReader.All, which has their ids and symptoms.
    private static IEnumerable<Finding> MetadataReaderBeforeRouting(FlatPipeline pipeline)
    {
        foreach (var reader in MetadataReader.All)
        {
            var pair = pipeline.FindOnlyBeforeRouting(reader.Kind);
            if (pair is not null && pipeline.Endpoints.Exists(reader.IsNeededBy))
            {
                yield return pair.ToFinding(
                    reader.Rule,
                    FindingSeverity.Error,
                    $"It sees no endpoint. {reader.Symptom}");
            }
        }
    }

    private static IEnumerable<Finding> LocalizationBeforeRouting(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.RequestLocalization, StageKind.Routing);
        if (pair is not null && TakesCultureFromRoute(pair.Early))
        {
            yield return pair.ToFinding(
                "localization-before-routing",
                FindingSeverity.Error,
                "It takes the culture from route values, which do not exist yet, "
                + "so the URL's culture is ignored.");
        }
    }

    private static bool TakesCultureFromRoute(Stage localization)
    {
        var options = Closures.Find<RequestLocalizationOptions>(localization.Instance);
        return options is not null
            && options.RequestCultureProviders.Any(provider => provider is RouteDataRequestCultureProvider);
    }

    private static IEnumerable<Finding> EndpointReadBeforeRouting(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.Routing))
        {
            if (pipeline.Code.CallsBeforeNext(pair.Early).Exists(ReadsEndpoint))
            {
                yield return pair.ToFinding(
                    "endpoint-read-before-routing",
                    FindingSeverity.Warning,
                    "It reads the endpoint or its route values, which are empty there.");
            }
        }
    }

    private static bool ReadsEndpoint(MemberInfo call) =>
        call.DeclaringType.IsFramework()
        && call.Name is "GetEndpoint" or "GetRouteValue" or "GetRouteData" or "get_RouteValues";

    private static IEnumerable<Finding> RoutingBeforeMethodOverride(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBefore(StageKind.Routing, StageKind.HttpMethodOverride);
        if (pair is not null)
        {
            yield return pair.ToFinding(
                "routing-before-method-override",
                FindingSeverity.Error,
                "The endpoint is chosen for the original method, "
                + "so an overridden request gets 405 or the wrong endpoint.");
        }
    }

    private static IEnumerable<Finding> RoutingBeforePathChange(FlatPipeline pipeline)
    {
        const string Rule = "routing-before-path-change";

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
                yield return pair.ToFinding(
                    Rule,
                    FindingSeverity.Error,
                    "The endpoint is chosen for the original path, "
                    + "so the new path gives 404 or the wrong endpoint.");
            }
            else if (stage.CanSendTo(pipeline, pipeline.Endpoints))
            {
                yield return pair.ToFinding(
                    Rule,
                    FindingSeverity.Error,
                    "Nothing routes the request a second time, so the error page is never reached.");
            }
        }
    }
}
