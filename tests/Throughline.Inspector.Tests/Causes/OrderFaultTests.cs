using Throughline.Inspector.Lab;

namespace Throughline.Inspector.Tests.Causes;

public sealed class OrderFaultTests
{
    /// <summary>The experiments whose symptom is explained by a cause of another kind.</summary>
    private static readonly Dictionary<string, string> OtherKinds = new()
    {
        ["csrf-refuses-cors-origin"] = "csrf-cross-origin",
        ["forwarded-headers-off"] = "forwarded-flag-off",
        ["host-copy-above-branch"] = "fallback-policy",
        ["public-behind-fallback-policy"] = "fallback-policy",
        ["unknown-policy"] = "cors-no-policy",
    };

    /// <summary>The experiments whose symptom one request's trace does not show.</summary>
    private static readonly string[] Unseen =
    [
        // A stage never ran, and only running it would tell whether it had something to do.
        "after-endpoints", "after-mvc", "guard-never-reached", "headers-after-answer",
        "static-files-before-authorization", "static-files-before-compression", "static-files-before-guard",
        "static-files-before-handler", "static-files-before-https",

        // A stage ran too early, and the trace does not hold what it read or would have done.
        "authentication-before-path-base", "certificate-forwarding-late", "culture-read-before-localization",
        "endpoint-read-before-routing", "forwarded-headers-after-hsts", "user-read-before-scheme",

        // The harm is elsewhere: in a log, in a later request, or in a probe that follows no redirect.
        "status-recorded-early", "middleware-holds-scoped-service", "health-check-behind-https",
    ];

    public static TheoryData<string> Ids => [.. Experiments.All.Select(experiment => experiment.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task A_finding_is_a_cause_in_the_wrong_order_and_not_in_the_right_one(string id)
    {
        var experiment = Experiments.All.Single(experiment => experiment.Id == id);

        var wrong = await KindsAsync(experiment, experiment.Wrong);
        var right = await KindsAsync(experiment, experiment.Right);

        var kind = OtherKinds.GetValueOrDefault(id, experiment.Rule);
        Assert.Equal(!Unseen.Contains(id), wrong.Contains(kind));
        Assert.DoesNotContain(kind, right);
        Assert.DoesNotContain(experiment.Rule, right);
    }

    [Theory]
    [InlineData("antiforgery-before-authentication", "form")]
    [InlineData("guard-before-reroute", "hello")]
    [InlineData("handler-never-runs", "hello")]
    [InlineData("routing-before-static-files", "hello")]
    [InlineData("static-files-before-path-base", "callback-under-base")]
    public async Task A_visitors_request_that_the_wrong_order_does_not_harm_has_no_such_cause(
        string id, string scenario)
    {
        var experiment = Experiments.All.Single(experiment => experiment.Id == id);

        var harmless = experiment with { Scenario = scenario, User = Scenario.Visitor };

        Assert.DoesNotContain(experiment.Rule, await KindsAsync(harmless, experiment.Wrong));
    }

    private static async Task<string[]> KindsAsync(Experiment experiment, Arrangement arrangement)
    {
        var scenario = Scenario.All[experiment.Scenario];
        var result = await LabRun.RunAsync(
            experiment, arrangement.PartIds(), scenario, experiment.User, CancellationToken.None);
        return [.. result.Exchanges[^1].Trace.Causes.Select(cause => cause.Kind)];
    }
}
