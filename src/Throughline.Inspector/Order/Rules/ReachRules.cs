using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Stages that requests never get to.</summary>
internal static class ReachRules
{
    // After the endpoints, these serve what no endpoint matched, which is a common and valid use.
    private static readonly string[] Fallbacks = ["StaticFiles", "DefaultFiles", "DirectoryBrowser", "WelcomePage", "Run", "Map", "MapWhen", "Routing", "Endpoint"];

    public static IEnumerable<Finding> Check(Lane lane)
    {
        var run = lane.All.Find(stage => stage.Kind == "Run" && stage.Parent?.Kind != "UseWhen");
        var cutOff = lane.All.SkipWhile(stage => stage != run).Skip(1).Where(stage => !stage.IsImplicit || (lane.Stages.Contains(stage) && lane.Endpoints.Count > 0)).ToList();
        if (cutOff is [var first, ..])
        {
            var endpoints = cutOff.Find(stage => stage.Kind == "Endpoint");
            yield return new("terminal-run", Error,
                $"{Findings.Place(run!)} answers every request and never calls the next stage, so {(endpoints is null ? $"{Findings.Place(first)} never runs" : "no endpoint ever answers")}. "
                + "Make it the last stage, after UseEndpoints, or replace it with MapFallback.", [run!.Name, (endpoints ?? first).Name]);
        }

        // A second routing stage starts a pipeline of its own, and what follows belongs to that.
        var after = lane.All.Skip(lane.Stages.Count).TakeWhile(stage => stage.Kind != "Routing").ToList();
        foreach (var stage in after.Where(stage => !stage.IsImplicit && !Fallbacks.Contains(stage.Kind) && lane.First(stage.Kind) is null or { Kind: Stage.Custom or Stage.Inline }))
        {
            var servesFallback = stage.Kind is Stage.Custom or Stage.Inline || after.SkipWhile(other => other != stage).Any(other => !other.IsImplicit && Fallbacks.Contains(other.Kind));
            var severity = stage.Kind == "Authorization" && lane.Protected.Any() ? Error : servesFallback && stage.Kind != "Authentication" ? Note : Warning;
            yield return (lane.Stages[^1], stage).Swap("after-endpoints", severity, $"An endpoint never calls the next stage, so {stage.Name} runs only for requests that match none.");
        }
    }
}
