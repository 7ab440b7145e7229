using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A load balancer asks the app itself how it is, usually over plain HTTP.</summary>
internal static class ProbeRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        // A redirect inside a UseWhen is how an app leaves its probes out.
        var redirect = pipeline.Stages.Find(stage => !stage.IsConditional() && RedirectsToHttps(pipeline, stage));
        if (redirect is null)
        {
            yield break;
        }

        var probe = FindProbeBelow(pipeline, redirect);
        if (probe is null)
        {
            yield break;
        }

        // A probe that can use HTTPS, or ask something that answers above the redirect, has a way round.
        var branchAnswersFirst = pipeline.Stages
            .TakeWhile(stage => stage != redirect)
            .Any(stage => stage.Kind is StageKind.Map or StageKind.MapWhen);
        var hasWayRound = branchAnswersFirst || new HttpsSettings(pipeline).MayServeHttps;

        yield return Catalog.HealthCheckBehindHttps.About(
            $"{redirect.NameAndLine()} runs before the health check ({probe}).",
            [redirect.Name, probe],
            hasWayRound ? FindingSeverity.Note : FindingSeverity.Warning);
    }

    private static bool RedirectsToHttps(FlatPipeline pipeline, Stage stage)
    {
        if (stage.Kind == StageKind.HttpsRedirection)
        {
            return new HttpsSettings(pipeline).KnowsHttpsPort;
        }

        // A rule before it might let the probe by.
        return stage.Kind == StageKind.Rewriter
            && stage.RewriteRules().FirstOrDefault()?.IsRedirectToHttps() == true;
    }

    /// <returns>The name of the stage, or the path of the endpoint.</returns>
    private static string? FindProbeBelow(FlatPipeline pipeline, Stage redirect)
    {
        var stage = pipeline.AllStages.Below(redirect).FirstOrDefault(IsHealthCheck);
        if (stage is not null)
        {
            return stage.Name;
        }

        var routingIsAbove = !pipeline.IsBeforeRouting(redirect);
        return pipeline.Endpoints
            .OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.WhatItServes() == Serves.HealthChecks)
            .FirstOrDefault(endpoint => !(routingIsAbove && endpoint.ShortCircuits()))
            ?.Path();
    }

    private static bool IsHealthCheck(Stage stage) => stage.WhatItServes() == Serves.HealthChecks;
}
