using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A log or a metric sees the status as it is at its own stage, not as the client gets it.</summary>
internal static class ReportRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        // One call may add several stages, such as a counter and a timer.
        var reporters = pipeline.Stages
            .Where(stage => !stage.IsImplicit && pipeline.ModelOf(stage).Reports)
            .DistinctBy(stage => (object?)stage.Source ?? stage);
        foreach (var reporter in reporters)
        {
            var findings = pipeline.Stages
                .TakeWhile(stage => stage != reporter)
                .Where(stage => !stage.IsImplicit && stage.Kind != StageKind.DeveloperExceptionPage)
                .Select(stage => StatusRecordedEarly(pipeline, new StagePair(stage, reporter)));
            if (findings.OfType<Finding>().MaxBy(finding => finding.Severity) is { } worst)
            {
                yield return worst;
            }
        }
    }

    private static Finding? StatusRecordedEarly(FlatPipeline pipeline, StagePair pair)
    {
        var changer = pipeline.ModelOf(pair.Early);
        if (changer.HandlesExceptions)
        {
            return FailureRecordedEarly(pipeline, pair);
        }

        if (!changer.ChoosesStatus)
        {
            return null;
        }

        return pair.ToFinding(
            Catalog.StatusRecordedEarly,
            symptom: $"It changes the status on the way back, after {pair.Late.Name} has recorded the old one.");
    }

    private static Finding? FailureRecordedEarly(FlatPipeline pipeline, StagePair pair)
    {
        var reporter = pair.Late;
        var isCaughtBelow = pipeline.Stages.Below(reporter).Any(stage => pipeline.ModelOf(stage).HandlesExceptions);
        if (isCaughtBelow)
        {
            return null;
        }

        var onFailure = pipeline.ModelOf(reporter).OnFailure;
        if (onFailure == FailureRecord.UnsetStatus)
        {
            return pair.ToFinding(
                Catalog.StatusRecordedEarly,
                symptom: $"It sets a failed request's status after {reporter.Name} has recorded it as 200.");
        }

        // Where every failure is a 500, a stage that takes it for one is right.
        if (!pipeline.ModelOf(pair.Early).ChoosesStatus)
        {
            return null;
        }

        if (onFailure == FailureRecord.ServerError)
        {
            return pair.ToFinding(
                Catalog.StatusRecordedEarly,
                FindingSeverity.Warning,
                $"It picks a status for an exception after {reporter.Name} has recorded it as 500, "
                + "so the record and the client disagree.");
        }

        return pair.ToFinding(
            Catalog.StatusRecordedEarly,
            FindingSeverity.Note,
            $"An exception passes {reporter.Name} unrecorded, and only then is given its status.");
    }
}
