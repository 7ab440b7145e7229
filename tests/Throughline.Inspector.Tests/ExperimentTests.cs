using Throughline.Inspector.Lab;
using Throughline.Inspector.Order;

namespace Throughline.Inspector.Tests;

/// <summary>If a new runtime makes a rule untrue, its experiment fails here.</summary>
public sealed class ExperimentTests
{
    public static TheoryData<string> Ids => [.. Experiments.All.Select(experiment => experiment.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_wrong_order_shows_the_symptom_and_is_found_and_the_right_order_has_neither(string id)
    {
        var experiment = Experiments.All.Single(experiment => experiment.Id == id);

        var wrong = await RunAsync(experiment, experiment.Wrong);
        var right = await RunAsync(experiment, experiment.Right);

        Assert.NotEqual(experiment.Wrong.Shows, experiment.Right.Shows);
        Assert.Equal((null, experiment.Wrong.Shows), (wrong.StartupError, wrong.Shows));
        Assert.Equal((null, experiment.Right.Shows), (right.StartupError, right.Shows));
        Assert.Contains(experiment.Rule, wrong.Findings.Select(finding => finding.Rule));
        Assert.DoesNotContain(
            right.Findings,
            finding => finding.Rule == experiment.Rule || finding.Severity > FindingSeverity.Note);
    }

    [Fact]
    public async Task Free_play_starts_from_an_order_with_no_fault()
    {
        var result = await RunAsync(Experiments.Free, Experiments.Free.Right);

        Assert.Equal("200", result.Shows);
        Assert.Empty(result.Findings
            .Where(finding => finding.Severity > FindingSeverity.Note)
            .Select(finding => finding.Message));
    }

    [Fact]
    public void Every_rule_about_the_order_has_an_experiment_under_its_own_id()
    {
        var rules = Catalog.All.Where(rule => rule.Experiment is not null).ToList();
        var experiments = Experiments.Written.Where(experiment => experiment.Id == experiment.Rule);

        Assert.Equal(rules.Select(rule => rule.Experiment).Order(), experiments.Select(each => each.Id).Order());
    }

    private static Task<LabResult> RunAsync(Experiment experiment, Arrangement arrangement) =>
        LabRun.RunAsync(
            experiment,
            arrangement.Order.Split(' '),
            Scenario.All[experiment.Scenario],
            experiment.User,
            CancellationToken.None);
}
