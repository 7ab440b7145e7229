using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>What the rules know of the host may be untrue of a runtime that they were never tested on.</summary>
internal static class RuntimeRules
{
    public static IEnumerable<Finding> Check(HostRuntime runtime)
    {
        if (runtime.IsUntested)
        {
            yield return Catalog.UntestedRuntime.About(
                $"The app runs on .NET {runtime.Major}, and the inspector was tested up to "
                + $".NET {HostRuntime.NewestTested}.",
                stages: []);
        }
    }

    /// <summary>On an untested runtime, turns a finding about the host into a note.</summary>
    public static Finding Soften(Finding finding, HostRuntime runtime, IReadOnlyList<Stage> stages)
    {
        if (!runtime.IsUntested)
        {
            return finding;
        }

        // Every host runs the endpoints last. A newer one may supply a stage that seems to be missing.
        var ofHost = stages.Where(stage => stage.IsImplicit && stage.Kind != StageKind.Endpoint);
        var isAboutHost = finding.Rule == Catalog.MissingMiddleware.Id
            || ofHost.Any(stage => finding.Stages.Contains(stage.Name));
        return isAboutHost ? finding.AsNote() : finding;
    }
}
