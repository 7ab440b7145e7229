using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>
/// The host adds authentication and authorization unless the app has. It does not look inside branches.
/// </summary>
internal static class HostCopyRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        string[] addedByHost = [StageKind.Authentication, StageKind.Authorization];
        foreach (var kind in addedByHost)
        {
            var hostCopy = pipeline.Stages.Find(stage => stage.Kind == kind && stage.IsImplicit);
            var appCopy = pipeline.Stages.Find(stage => stage.Kind == kind && !stage.IsImplicit);
            if (hostCopy is null || appCopy?.Parent is null)
            {
                continue;
            }

            var place = hostCopy.RunsInside is null ? "above everything" : "inside routing";
            var symptom = appCopy.IsConditional()
                ? "So it runs for every request, whatever the branch's condition says."
                : "So it runs before the branch has chosen an endpoint.";
            yield return Catalog.HostCopyAboveBranch.ToFinding(
                $"{appCopy.NameAndLine()} is in a branch, where the host does not see it, "
                + $"and the host has added its own {place}. {symptom}",
                [hostCopy.Name, appCopy.Parent.Name],
                ChangesAnswers(pipeline, appCopy) ? FindingSeverity.Warning : FindingSeverity.Note,
                fix: $"Call Use{kind}() outside any branch too, where the rest of the app should meet it.");
        }
    }

    private static bool ChangesAnswers(FlatPipeline pipeline, Stage appCopy)
    {
        // A Map with its own routing needs its own copy. The host's is harmless there, unless its
        // fallback policy refuses a request before the branch can find a public endpoint for it.
        if (!appCopy.IsConditional())
        {
            var hasPublicEndpoint = pipeline.Endpoints.Except(pipeline.ProtectedEndpoints).Any();
            return appCopy.Kind == StageKind.Authorization && pipeline.HasFallbackPolicy && hasPublicEndpoint;
        }

        if (appCopy.Kind == StageKind.Authentication)
        {
            return pipeline.SignIn.HasDefaultScheme;
        }

        return pipeline.HasFallbackPolicy || pipeline.HasProtectedEndpoint;
    }
}
