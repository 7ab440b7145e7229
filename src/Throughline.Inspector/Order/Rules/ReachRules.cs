using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Stages that requests never get to.</summary>
internal static class ReachRules
{
    // After the endpoints, these serve what no endpoint matched, which is a common and valid use.
    private static readonly string[] FallbackKinds =
    [
        StageKind.StaticFiles, StageKind.DefaultFiles, StageKind.DirectoryBrowser, StageKind.WelcomePage,
        StageKind.Run, StageKind.Map, StageKind.MapWhen, StageKind.Routing, StageKind.Endpoint,
    ];

    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. TerminalRun(pipeline),
        .. AfterEndpoints(pipeline),
    ];

    private static IEnumerable<Finding> TerminalRun(FlatPipeline pipeline)
    {
        // A Run inside a UseWhen answers only some requests.
        var run = pipeline.AllStages.Find(
            stage => stage.Kind == StageKind.Run && stage.Parent?.Kind != StageKind.UseWhen);
        if (run is null)
        {
            yield break;
        }

        var cutOff = pipeline.AllStages.Below(run).Where(stage => WouldBeMissed(pipeline, stage)).ToList();
        if (cutOff.Count == 0)
        {
            yield break;
        }

        var endpoints = cutOff.Find(stage => stage.Kind == StageKind.Endpoint);
        var lost = endpoints ?? cutOff[0];
        var symptom = endpoints is null ? $"{lost.NameAndLine()} never runs" : "no endpoint ever answers";
        yield return Catalog.TerminalRun.ToFinding(
            $"{run.NameAndLine()} answers every request and never calls the next stage, so {symptom}.",
            [run.Name, lost.Name]);
    }

    // A stage that the host added matters only if it is on the way to an endpoint.
    private static bool WouldBeMissed(FlatPipeline pipeline, Stage stage)
    {
        var leadsToEndpoints = pipeline.Stages.Contains(stage) && pipeline.Endpoints.Count > 0;
        return !stage.IsImplicit || leadsToEndpoints;
    }

    private static IEnumerable<Finding> AfterEndpoints(FlatPipeline pipeline)
    {
        // A second routing stage starts a pipeline of its own, and what follows belongs to that.
        var afterEndpoints = pipeline.AllStages
            .Skip(pipeline.Stages.Count)
            .TakeWhile(stage => stage.Kind != StageKind.Routing)
            .Where(stage => !stage.IsImplicit)
            .ToList();

        foreach (var stage in afterEndpoints)
        {
            var alsoRunsAbove = !stage.IsCustomOrInline() && pipeline.First(stage.Kind) is not null;
            if (IsFallback(stage) || alsoRunsAbove || GuardRules.GuardsNothing(pipeline, stage))
            {
                continue;
            }

            var mayServeFallback = stage.IsCustomOrInline() || afterEndpoints.Below(stage).Any(IsFallback);
            var pair = new StagePair(pipeline.Stages.Last(), stage);
            yield return pair.ToFinding(
                Catalog.AfterEndpoints,
                SeverityAfterEndpoints(pipeline, stage, mayServeFallback),
                "An endpoint never calls the next stage, "
                + $"so {stage.Name} runs only for requests that match none.");
        }
    }

    private static FindingSeverity SeverityAfterEndpoints(FlatPipeline pipeline, Stage stage, bool mayServeFallback)
    {
        if (stage.Kind == StageKind.Authorization && pipeline.HasProtectedEndpoint)
        {
            return FindingSeverity.Error;
        }

        if (mayServeFallback && stage.Kind != StageKind.Authentication)
        {
            return FindingSeverity.Note;
        }

        return FindingSeverity.Warning;
    }

    private static bool IsFallback(Stage stage) => FallbackKinds.Contains(stage.Kind);
}
