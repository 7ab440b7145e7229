namespace Throughline.Inspector.Lab;

/// <summary>Whether a run solves its exercise. It goes by the run, so any order that works counts.</summary>
/// <param name="Reason">Says what is still wrong, and never how to mend it.</param>
internal sealed record ExerciseResult(bool Solved, string Reason)
{
    /// <returns>Null for free play, which has nothing to solve.</returns>
    public static ExerciseResult? Of(
        Experiment experiment, IReadOnlyList<string> order, Scenario scenario, string user, LabResult run)
    {
        if (experiment == Experiments.Free)
        {
            return null;
        }

        if (scenario.Id != experiment.Scenario || user != experiment.User)
        {
            return NotYet("Only the exercise's own request and user count. Start over brings them back.");
        }

        if (run.StartupError is not null)
        {
            return NotYet("The app does not start in this order.");
        }

        if (run.Shows != experiment.Right.Shows)
        {
            return NotYet($"The goal is “{experiment.Right.Shows}”, and this run gives “{run.Shows}”.");
        }

        // A symptom also goes away with its feature: an app with no rate limiter never answers 429.
        var neededParts = experiment.Wrong.PartIds().Intersect(experiment.Right.PartIds());
        var lostPart = neededParts.Except(order)
            .Select(id => Parts.All[id])
            .FirstOrDefault(part => !HostAdded(part, run));
        if (lostPart is not null)
        {
            return NotYet($"The response is right, but the app still needs “{lostPart.Name}”.");
        }

        if (run.Findings.Any(finding => finding.Severity == FindingSeverity.Error))
        {
            return NotYet("The response is right, but this order stops a feature of the app from working.");
        }

        return new ExerciseResult(Solved: true, $"This run gives “{run.Shows}”, as the goal asks.");
    }

    private static ExerciseResult NotYet(string reason) => new(Solved: false, reason);

    // The host adds a few stages, such as routing, to an app that leaves them out.
    // The name of a part begins with the name of its stage.
    private static bool HostAdded(Part part, LabResult run) => run.Pipeline.Stages
        .Any(stage => stage.Implicit && part.Name.StartsWith(stage.Name, StringComparison.Ordinal));
}
