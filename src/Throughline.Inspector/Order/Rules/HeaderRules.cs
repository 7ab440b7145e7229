using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage adds its headers only to the responses that are made below it.</summary>
internal static class HeaderRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        // A second copy of a stage adds nothing that the first did not.
        var decorators = pipeline.Stages.Where(stage => pipeline.ModelOf(stage).Decorates)
            .DistinctBy(stage => stage.Code);
        foreach (var decorator in decorators)
        {
            // One in a branch is meant only for that branch.
            var findings = pipeline.Stages
                .TakeWhile(stage => stage != decorator)
                .Where(stage => stage.Parent == decorator.Parent && !stage.IsImplicit)
                .Select(stage => HeadersAfterAnswer(pipeline, new StagePair(stage, decorator)));
            if (findings.OfType<Finding>().MaxBy(finding => finding.Severity) is { } worst)
            {
                yield return worst;
            }
        }
    }

    private static Finding? HeadersAfterAnswer(FlatPipeline pipeline, StagePair pair)
    {
        var decorator = pipeline.ModelOf(pair.Late);
        var setAbove = pipeline.Stages
            .TakeWhile(stage => stage != pair.Early)
            .SelectMany(stage => pipeline.ModelOf(stage).ProtectiveHeaders);
        var lost = decorator.ProtectiveHeaders.Except(setAbove).ToList();

        // A stage that answers, or needs the user or the endpoint, has a reason to stand where it does.
        var couldMoveUp = !decorator.Answers && decorator.Needs.All(need => need == RequestData.Scheme);
        if (lost.Count == 0 && (!couldMoveUp || decorator.ProtectiveHeaders.Count > 0))
        {
            return null;
        }

        var headers = lost.Count > 0 ? string.Join(", ", lost) : $"the headers of {pair.Late.Name}";
        if (pair.Early.Kind == StageKind.StaticFiles)
        {
            var isFault = couldMoveUp && LeavesFilesUnprotected(pipeline, pair.Early, lost);
            return Report(pair, isFault, $"Its files go out without {headers}.");
        }

        // The cache copies the headers before any OnStarting callback has run.
        if (pair.Early.Kind == StageKind.OutputCache && decorator.DecoratesAtStart)
        {
            return pipeline.Endpoints.Exists(pipeline.IsOutputCached)
                ? Report(pair, isFault: lost.Count > 0, $"A cache hit goes out without {headers}.")
                : null;
        }

        // A tool's own page, such as an API explorer, often cannot work under the site's policy.
        return pipeline.ModelOf(pair.Early).Serves && lost.Count > 0
            ? Report(pair, isFault: false, $"What it answers by itself goes out without {headers}.")
            : null;
    }

    private static bool LeavesFilesUnprotected(FlatPipeline pipeline, Stage staticFiles, List<string> lost)
    {
        // The app may add the same headers to each file as it is served.
        var onPrepare = FrameworkState.OptionsOf<StaticFileOptions>(staticFiles.Instance)?.OnPrepareResponse;
        if (onPrepare is not null && pipeline.NamesSecurityHeader(onPrepare))
        {
            return false;
        }

        var files = ServedFiles.SomePaths(staticFiles).ToList();
        var servesPages = files.Exists(path => path.EndsWith(".html", StringComparison.OrdinalIgnoreCase));
        var protectsAnyFile = lost.Intersect(SecurityHeaders.ForEveryFile).Any();
        return (servesPages && lost.Count > 0) || (files.Count > 0 && protectsAnyFile);
    }

    private static Finding Report(StagePair pair, bool isFault, string symptom) =>
        pair.ToFinding(Catalog.HeadersAfterAnswer, isFault ? FindingSeverity.Warning : FindingSeverity.Note, symptom);
}
