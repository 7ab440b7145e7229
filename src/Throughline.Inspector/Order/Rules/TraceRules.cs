using Throughline.Inspector.Tracing;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The faults that only a request can reveal.</summary>
internal static class TraceRules
{
    /// <param name="thrower">The step that threw, if one did.</param>
    public static IEnumerable<Finding> Check(List<Step> steps, Step? thrower, Step? catcher, IReadOnlyList<Stages.Stage> stages)
    {
        Stages.Stage? Below(Step step, string kind) =>
            stages.FirstOrDefault(stage => stage.Kind == kind && (stage.Parent is null || stage.Parent == step.Stage.Parent)) is { } stage && stage.Index > step.Stage.Index ? stage : null;

        if (thrower is { Thrown: InvalidOperationException { Message: var message }, Children: > 0 } && message.Contains("already started", StringComparison.OrdinalIgnoreCase))
        {
            yield return new("header-after-next", Error,
                $"{Findings.Place(thrower.Stage)} changed the status or a header after calling next, when the response had already started. The change is lost and "
                + "the response is cut off. Make it before next, or in Response.OnStarting.", [thrower.Stage.Name]);
        }
        else if (thrower is { Thrown: InvalidOperationException { Message: var cause } } && cause.StartsWith("Session has not been configured", StringComparison.Ordinal)
            && Below(thrower, "Session") is { } session)
        {
            yield return StateRules.SessionLate(thrower.Stage, session);
        }
        else if (thrower is { Thrown: not OperationCanceledException } && catcher is null or { Stage.Kind: "DeveloperExceptionPage" } && Below(thrower, "ExceptionHandler") is { } handler)
        {
            yield return ErrorHandlingRules.HandlerLate(thrower.Stage, handler);
        }

        foreach (var step in steps)
        {
            if (step.Changes.Exists(change => change is { Kind: "cookie", Phase: "in" }) && Below(step, "CookiePolicy") is { } policy)
            {
                yield return StateRules.CookiePolicyLate(step.Stage, policy);
            }

            if (step is { Stage.Kind: "Endpoint", Thrown: null, Endpoint: { } endpoint } && Lane.IsProtected(endpoint)
                && steps.FindAll(other => other.Stage.Kind == "Authorization") is [.., var last] checks && !checks.Exists(check => check.Endpoint == endpoint)
                && steps.FindLast(other => other.Depth < step.Depth && other.Endpoint != endpoint) is { } rerouter && rerouter != last)
            {
                yield return (last.Stage, rerouter.Stage).Swap("authorization-before-rewrite", Error, "This request reached a protected endpoint that authorization never saw.");
            }
        }
    }
}
