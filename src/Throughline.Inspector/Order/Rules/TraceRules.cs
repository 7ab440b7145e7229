using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The faults that only a request can reveal. A rule returns null if it finds nothing.</summary>
internal static class TraceRules
{
    /// <param name="thrower">The step that threw, if one did.</param>
    /// <param name="catcher">The step that caught what it threw, if one did.</param>
    public static IEnumerable<Finding> Check(
        List<Step> steps, Step? thrower, Step? catcher, IReadOnlyList<Stage> stages, Func<Stage, StageModel?> modelOf)
    {
        if (thrower is not null)
        {
            // An exception gets one explanation, the most exact that fits.
            var cause = HeaderAfterNext(thrower)
                ?? SessionLate(thrower, stages)
                ?? ExceptionHandlerLate(thrower, catcher, stages);
            if (cause is not null)
            {
                yield return cause;
            }
        }

        foreach (var step in steps)
        {
            if (CookiePolicyLate(step, stages) is { } escapedCookie)
            {
                yield return escapedCookie;
            }

            if (UserReadBeforeAuthentication(step, steps, stages, modelOf) is { } anonymousUser)
            {
                yield return anonymousUser;
            }

            if (AuthorizationBeforeRewrite(step, steps) is { } uncheckedEndpoint)
            {
                yield return uncheckedEndpoint;
            }
        }
    }

    private static Finding? HeaderAfterNext(Step thrower)
    {
        var calledNext = thrower.Children > 0;
        var responseHadStarted = thrower.Thrown is InvalidOperationException thrown
            && thrown.Message.Contains("already started", StringComparison.OrdinalIgnoreCase);
        if (!calledNext || !responseHadStarted)
        {
            return null;
        }

        var stage = thrower.Stage;
        return Catalog.HeaderAfterNext.About(
            $"{stage.NameAndLine()} changed the status or a header after calling next, "
            + "when the response had already started.",
            [stage.Name]);
    }

    private static Finding? SessionLate(Step thrower, IReadOnlyList<Stage> stages)
    {
        var foundNoSession = thrower.Thrown is InvalidOperationException thrown
            && thrown.Message.StartsWith("Session has not been configured", StringComparison.Ordinal);
        if (!foundNoSession)
        {
            return null;
        }

        var pair = FindBefore(thrower.Stage, StageKind.Session, stages);
        return pair?.ToFinding(Catalog.SessionLate);
    }

    private static Finding? ExceptionHandlerLate(Step thrower, Step? catcher, IReadOnlyList<Stage> stages)
    {
        // The developer exception page does not count, because production does not have it.
        var wasCaught = catcher is not null && catcher.Stage.Kind != StageKind.DeveloperExceptionPage;
        var wasCancelled = thrower.Thrown is OperationCanceledException;
        if (wasCaught || wasCancelled)
        {
            return null;
        }

        var pair = FindBefore(thrower.Stage, StageKind.ExceptionHandler, stages);
        return pair?.ToFinding(Catalog.ExceptionHandlerLate);
    }

    private static Finding? CookiePolicyLate(Step step, IReadOnlyList<Stage> stages)
    {
        var setCookieOnTheWayIn = step.Changes.Exists(change => change is { Kind: "cookie", Phase: "in" });
        if (!setCookieOnTheWayIn)
        {
            return null;
        }

        var pair = FindBefore(step.Stage, StageKind.CookiePolicy, stages);
        return pair?.ToFinding(Catalog.CookiePolicyLate);
    }

    private static Finding? UserReadBeforeAuthentication(
        Step step, List<Step> steps, IReadOnlyList<Stage> stages, Func<Stage, StageModel?> modelOf)
    {
        var pair = step.ReadUser ? FindBefore(step.Stage, StageKind.Authentication, stages) : null;
        var onlyWordsRefusal = modelOf(step.Stage)?.ReadsWhileRefusing.Contains(RequestData.User) == true;
        if (pair is null || onlyWordsRefusal)
        {
            return null;
        }

        var foundUser = steps.Find(other => other.Changes.Exists(change => change.Kind == ChangeKinds.User));
        if (foundUser is not null)
        {
            var isBelow = foundUser.Depth > step.Depth;
            return isBelow ? pair.ToFinding(Catalog.UserReadBeforeAuthentication, FindingSeverity.Note) : null;
        }

        var refused = step.Children == 0
            && step.Changes.Exists(change => change is { Kind: ChangeKinds.Status, To: "401" or "403" });
        return refused ? pair.ToFinding(Catalog.UserReadBeforeAuthentication) : null;
    }

    private static Finding? AuthorizationBeforeRewrite(Step step, List<Step> steps)
    {
        var ranEndpoint = step.Stage.Kind == StageKind.Endpoint && step.Thrown is null;
        if (!ranEndpoint || step.Endpoint is null || !step.Endpoint.AsksForAuthorization())
        {
            return null;
        }

        return UncheckedEndpoint(step, steps);
    }

    /// <summary>Reports a protected endpoint that ran, if authorization judged only other endpoints.</summary>
    private static Finding? UncheckedEndpoint(Step step, List<Step> steps)
    {
        var checks = steps.FindAll(other => other.Stage.Kind == StageKind.Authorization);
        var lastCheck = checks.LastOrDefault();
        var wasChecked = checks.Exists(check => check.Endpoint == step.Endpoint);
        if (lastCheck is null || wasChecked)
        {
            return null;
        }

        // The last step above that began with another endpoint is the one that changed it.
        var rerouter = steps.FindLast(other => other.Depth < step.Depth && other.Endpoint != step.Endpoint);
        if (rerouter is null || rerouter == lastCheck)
        {
            return null;
        }

        return new StagePair(lastCheck.Stage, rerouter.Stage).ToFinding(
            Catalog.AuthorizationBeforeRewrite,
            symptom: "This request reached a protected endpoint that authorization never saw.");
    }

    /// <summary>
    /// Pairs a stage with the first of the late kind, on the main line or in its own branch. Null unless
    /// that one stands below it.
    /// </summary>
    private static StagePair? FindBefore(Stage early, string lateKind, IReadOnlyList<Stage> stages)
    {
        var late = stages
            .Where(stage => stage.Parent is null || stage.Parent == early.Parent)
            .FirstOrDefault(stage => stage.Kind == lateKind);
        if (late is null || late.Index <= early.Index)
        {
            return null;
        }

        return new StagePair(early, late);
    }
}
