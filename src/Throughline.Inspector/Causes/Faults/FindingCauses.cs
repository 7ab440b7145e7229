using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Faults;

/// <summary>Turns findings into causes. The kind of each is its rule's id.</summary>
internal static class FindingCauses
{
    /// <summary>An order that the app has marked as deliberate is no surprise, so it is left out.</summary>
    public static IEnumerable<TraceCause> ToCauses(this IEnumerable<Finding> findings, FinishedRequest request) =>
        findings
            .Where(finding => finding.Reason is null)
            .DistinctBy(finding => finding.Rule)
            .Select(finding => new TraceCause(finding.Rule, StageOf(finding, request), finding.WithoutFix, finding.Fix)
            {
                Link = DocsLinks.MiddlewareOrder,
            });

    /// <summary>Some findings name endpoints, or a stage that is missing.</summary>
    private static string StageOf(Finding finding, FinishedRequest request) =>
        finding.Stages.FirstOrDefault(name => request.App.Stages.Any(stage => stage.Name == name))
        ?? (request.Thrower ?? request.Steps[^1]).Stage.Name;
}
