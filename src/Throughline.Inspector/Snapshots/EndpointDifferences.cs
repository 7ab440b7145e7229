using System.Text.RegularExpressions;

namespace Throughline.Inspector.Snapshots;

/// <summary>Compares endpoints one route and one method at a time.</summary>
internal static partial class EndpointDifferences
{
    public static IEnumerable<Difference> Find(
        IReadOnlyList<SnapshotEndpoint> before, IReadOnlyList<SnapshotEndpoint> after)
    {
        var oldRoutes = before.ToLookup(ShapeOf);
        var newRoutes = after.ToLookup(ShapeOf);
        return after.Concat(before)
            .Select(ShapeOf)
            .Distinct()
            .SelectMany(shape => CompareRoute([.. oldRoutes[shape]], [.. newRoutes[shape]]));
    }

    /// <summary>Routing ignores case and the names of parameters, so a change to those is no difference.</summary>
    private static string ShapeOf(SnapshotEndpoint endpoint) =>
        ParameterName().Replace(endpoint.Address, "").ToUpperInvariant();

    private static IEnumerable<Difference> CompareRoute(SnapshotEndpoint[] before, SnapshotEndpoint[] after)
    {
        var address = after.Concat(before).First().Address;
        var methods = after.Concat(before).SelectMany(endpoint => endpoint.Methods).Distinct().ToList();

        // Methods that changed in the same way share a sentence.
        return methods
            .SelectMany(method => CompareMethod(Answering(method, before), Answering(method, after))
                .Select(change => (Method: method, Change: change)))
            .GroupBy(found => found.Change, found => found.Method)
            .Select(same => new Difference(
                same.Key.Risk,
                $"{Subject([.. same.Distinct()], methods.Count, address)} {same.Key.Words}.",
                Route: address.Split(' ')[0]));
    }

    private static string Subject(List<string> changedMethods, int methodCount, string address)
    {
        if (!changedMethods.Contains(SnapshotEndpoint.AnyMethod))
        {
            return $"{string.Join(',', changedMethods)} {address}";
        }

        if (changedMethods.Count == methodCount)
        {
            return address;
        }

        var named = changedMethods.Where(method => method != SnapshotEndpoint.AnyMethod);
        return $"{address}, for {string.Join(" and ", named.Append("any other method"))},";
    }

    /// <summary>An endpoint that names the method wins over one that takes any.</summary>
    private static List<SnapshotEndpoint> Answering(string method, SnapshotEndpoint[] endpoints)
    {
        var named = endpoints.Where(endpoint => endpoint.Methods.Contains(method)).ToList();
        return named.Count > 0
            ? named
            : [.. endpoints.Where(endpoint => endpoint.Methods.Contains(SnapshotEndpoint.AnyMethod))];
    }

    /// <summary>There can be several, as when two actions take different content types.</summary>
    private static IEnumerable<EndpointChange> CompareMethod(
        List<SnapshotEndpoint> before, List<SnapshotEndpoint> after)
    {
        var gone = before.Where(old => !after.Exists(current => HaveSameFacts(old, current))).ToList();
        var added = after.Where(current => !before.Exists(old => HaveSameFacts(old, current))).ToList();
        if (before.Count == 0)
        {
            return added.Select(EndpointChange.Added);
        }

        if (after.Count == 0)
        {
            return [EndpointChange.Removed];
        }

        // Two that differed can become one, and one can become two. The other side then has no partner left.
        var from = gone.Count > 0 ? gone : before;
        var to = added.Count > 0 ? added : after;
        var isSame = gone.Count == 0 && added.Count == 0;
        return isSame ? [] : from.SelectMany(old => to.SelectMany(current => EndpointChange.Between(old, current)));
    }

    private static bool HaveSameFacts(SnapshotEndpoint one, SnapshotEndpoint other) =>
        Fact.All.All(name => one.Facts.GetValueOrDefault(name) == other.Facts.GetValueOrDefault(name));

    /// <summary>A doubled brace is text, as in the constraint <c>regex(a{{2}})</c>.</summary>
    [GeneratedRegex(@"(?<=(?<!\{)\{\*{0,2})\w+(?=[:=?}])")]
    private static partial Regex ParameterName();
}
