using Microsoft.AspNetCore.Builder.Extensions;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage below static files never sees a request for a file that exists.</summary>
internal static class BelowFilesRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        // Files in a UseWhen may be kept away from the guarded paths by its condition.
        var fileStages = pipeline.Stages.Where(stage => stage.Kind == StageKind.StaticFiles && !stage.IsConditional());
        foreach (var files in fileStages)
        {
            var above = pipeline.Stages.TakeWhile(stage => stage != files).ToList();
            var below = pipeline.Stages.Below(files)
                .Where(stage => stage.IsCustomOrInline() && !stage.IsImplicit && pipeline.ModelOf(stage).Answers)
                .Where(stage => !above.Exists(other => other.Code == stage.Code));
            var paths = new Lazy<List<string>>(() => [.. ServedFiles.ManyPaths(files)]);

            // StaticFiles passes over a request that has an endpoint.
            var isRouted = above.Exists(stage => stage.Kind == StageKind.Routing);
            bool IsServed(string path) => !isRouted || !pipeline.EndpointsAt(path).Any();

            foreach (var pair in below.Select(stage => new StagePair(files, stage)))
            {
                if (paths.Value.Where(GuardedBy(pipeline, pair)).FirstOrDefault(IsServed) is { } open)
                {
                    yield return pair.ToFinding(
                        Catalog.StaticFilesBeforeGuard,
                        symptom: $"It serves {open}, and {pair.Late.Name}, which guards that path, "
                        + "never sees the request.");
                }
                else if (paths.Value.Where(HandledBy(pipeline, pair)).FirstOrDefault(IsServed) is { } taken)
                {
                    yield return pair.ToFinding(
                        Catalog.StaticFilesBeforeHandler,
                        symptom: $"{pair.Late.Name} never sees a request for a file that exists, such as {taken}.");
                }
            }
        }
    }

    // A guard that names no path is left alone: most apps mean their styles and scripts to be public.
    private static Func<string, bool> GuardedBy(FlatPipeline pipeline, StagePair pair)
    {
        var model = pipeline.ModelOf(pair.Late);
        var asksWho = model.Needs.Overlaps([RequestData.User, RequestData.Session]);
        bool Refuses(Effect effect) => effect.Kind == EffectKind.SetsStatus
            && (effect.Detail is 401 or 402 or 403 || (asksWho && effect.Detail is 302));

        if (model.Serves || FilesGuardThemselves(pipeline, pair.Early))
        {
            return _ => false;
        }

        var branch = pair.Late.Parent;
        var namesPaths = model.PathTests.Count > 0;
        bool SinglesOut(string path) => model.PathTests.Exists(tests => tests.SinglesOut(path, Refuses));
        if (branch == pair.Early.Parent)
        {
            return SinglesOut;
        }

        var refusesAnyPath = !namesPaths && !model.Actions.Contains(AppAction.ComparesPath)
            && (model.Refusals.Overlaps([401, 402, 403]) || (asksWho && model.Redirects));
        if (branch is null || branch.Parent != pair.Early.Parent)
        {
            return _ => false;
        }

        // Map takes its prefix off the path.
        if (FrameworkState.OptionsOf<MapOptions>(branch.Kind == StageKind.Map ? branch.Instance : null) is { } map)
        {
            return path => new PathString(path).StartsWithSegments(map.PathMatch, out var rest)
                && (refusesAnyPath || SinglesOut(rest.Value ?? ""));
        }

        var conditions = pipeline.ConditionOf(branch);
        return path => conditions.Exists(tests => tests.Selects(path)) && (refusesAnyPath || SinglesOut(path));
    }

    private static bool FilesGuardThemselves(FlatPipeline pipeline, Stage files) =>
        pipeline.OnPrepareResponseOf(files).Effects.Any(effect => effect.Kind == EffectKind.SetsStatus);

    private static Func<string, bool> HandledBy(FlatPipeline pipeline, StagePair pair)
    {
        var model = pipeline.ModelOf(pair.Late);
        var isHandler = model is { IsOwn: true, Serves: true, IsTerminal: false, AcceptsSockets: false };
        if (!isHandler || pair.Late.Parent != pair.Early.Parent)
        {
            return _ => false;
        }

        var answersByQuery = model.Actions.Contains(AppAction.ReadsQuery)
            && model.PathTests.Count == 0
            && !model.Actions.Contains(AppAction.ComparesPath);
        return path => answersByQuery
            || model.PathTests.Exists(tests => tests.SinglesOut(path, effect => effect.Kind == EffectKind.WritesBody));
    }
}
