namespace Throughline.Inspector.Endpoints;

/// <summary>An app has hundreds of static assets, and a reader needs one row for them.</summary>
internal static class StaticAssetRows
{
    public const string Route = "/{static assets}";

    /// <summary>Assets that differ in who can get them, or in a policy, keep separate rows.</summary>
    /// <param name="isCounted">Whether the handler of a folded row says how many files it stands for.</param>
    public static List<EndpointRow> Fold(IEnumerable<EndpointRow> rows, bool isCounted)
    {
        var byKind = rows.ToLookup(row => row.Kind == EndpointKind.StaticAsset);
        var folded = byKind[true]
            .GroupBy(row => (row.Access, row.Requires, row.Cors, row.RateLimit, row.Cache, row.Timeout))
            .Select(assets => assets.First() with
            {
                Route = Route,
                Handler = isCounted ? $"MapStaticAssets, {CountAddresses(assets)}" : "MapStaticAssets",
            });
        return [.. byKind[false], .. folded];
    }

    private static string CountAddresses(IEnumerable<EndpointRow> assets)
    {
        var count = assets.Select(row => row.Route).Distinct().Count();
        return count == 1 ? "1 address" : $"{count} addresses";
    }
}
