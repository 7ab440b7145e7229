using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A feature that is set up, or asked for by an endpoint, has no stage to carry it out.</summary>
internal static class MissingRules
{
    public static List<Finding> Check(FlatPipeline pipeline, AppDescription app)
    {
        List<Finding> findings =
            [.. EndpointNeedRules.Check(pipeline, app), .. StockStages(pipeline, app)];

        // A pipeline that a stage builds for itself cannot be seen, and may hold anything.
        if (findings.Count > 0 && app.Stages.Any(stage => stage.BuildsPipeline()))
        {
            return [];
        }

        return findings;
    }

    private static IEnumerable<Finding> StockStages(FlatPipeline pipeline, AppDescription app)
    {
        foreach (var needed in NeededStages.Of(pipeline))
        {
            var isInPipeline = app.Stages.Any(stage => stage.Kind == needed.Kind);

            // An endpoint that runs the stage for itself explains a service, but not another's metadata.
            var isForServices = needed.Severity < FindingSeverity.Error;
            if (!isInPipeline && !(isForServices
                && pipeline.Endpoints.Exists(endpoint => endpoint.RunsOwn(needed.Kind))))
            {
                yield return MissingMiddleware(needed, app);
            }
        }
    }

    private static Finding MissingMiddleware(NeededStage needed, AppDescription app)
    {
        var call = $"Use{needed.Kind}";
        var severity = needed.Severity;
        var advice = $"Add app.{call}().";

        // A call that is written but did not run is a switch that someone has turned off. That is a
        // choice, unless it makes requests fail.
        var isSwitchedOff = app.Source?.Calls.Contains(call) == true;
        if (isSwitchedOff && !RequestsFailWithout(needed))
        {
            severity = FindingSeverity.Note;
            advice = $"The call to {call}() did not run with these settings.";
        }

        // The usual cause: UseExceptionHandler is in the "else" of a test for Development.
        if (isSwitchedOff && needed.Kind == StageKind.ExceptionHandler)
        {
            severity = needed.Severity;
            advice += " Call it in this environment too.";
        }

        return Catalog.MissingMiddleware.ToFinding(
            $"The app is set up for {needed.Kind}, but the pipeline has no such stage. "
            + needed.Symptom,
            [needed.Kind],
            severity,
            fix: advice);
    }

    private static bool RequestsFailWithout(NeededStage needed)
    {
        var guardsEndpoints = needed.Kind
            is StageKind.Authorization or StageKind.Authentication or StageKind.Antiforgery or StageKind.Cors;
        return guardsEndpoints && needed.Severity == FindingSeverity.Error;
    }
}
