namespace Throughline.Inspector.Snapshots;

/// <summary>Tells in sentences how an app has changed.</summary>
internal static class SnapshotComparison
{
    /// <returns>The riskiest first. Empty if the two behave alike.</returns>
    public static List<Difference> Compare(Snapshot before, Snapshot after) =>
    [
        .. StageDifferences.Find(before.Stages, after.Stages)
            .Concat(EndpointDifferences.Find(before.Endpoints, after.Endpoints))
            .OrderBy(difference => difference.Risk),
    ];
}
