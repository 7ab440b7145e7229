using Throughline.Inspector.Endpoints;

namespace Throughline.Inspector.Snapshots;

/// <summary>One change to an endpoint, in the words that follow its method and route.</summary>
internal sealed record EndpointChange(Risk Risk, string Words)
{
    private static readonly string[] Policies = [Fact.Cors, Fact.Antiforgery, Fact.RateLimit, Fact.Cache, Fact.Timeout];

    public static EndpointChange Removed { get; } = new(Risk.Removed, "is gone");

    public static EndpointChange Added(SnapshotEndpoint endpoint) => endpoint.Access switch
    {
        AccessLevel.Anonymous => new(Risk.NewAndOpen, "is new, and open to visitors"),
        AccessLevel.Unknown => new(Risk.NewAndOpen, "is new, and may be open to visitors"),
        _ => new(Risk.Other, $"is new, and requires {Quote(endpoint, Fact.Requires)}"),
    };

    public static IEnumerable<EndpointChange> Between(SnapshotEndpoint before, SnapshotEndpoint after)
    {
        if (Differs(Fact.Access))
        {
            yield return OfAccess(before, after);
        }
        else if (Differs(Fact.Requires))
        {
            var words = $"now requires {Quote(after, Fact.Requires)}. It required {Quote(before, Fact.Requires)}";
            yield return new(Risk.RequirementChanged, words);
        }

        if (Differs(Fact.Filters))
        {
            yield return new(Risk.RequirementChanged, $"has other {Fact.Filters}: {FromAndTo(Fact.Filters)}");
        }

        foreach (var policy in Policies.Where(Differs))
        {
            yield return new(Risk.PolicyChanged, $"changed its {policy} policy {FromAndTo(policy)}");
        }

        bool Differs(string fact) => before.Facts.GetValueOrDefault(fact) != after.Facts.GetValueOrDefault(fact);

        string FromAndTo(string fact) => $"from {Quote(before, fact, "none")} to {Quote(after, fact, "none")}";
    }

    private static EndpointChange OfAccess(SnapshotEndpoint before, SnapshotEndpoint after)
    {
        var required = $"It required {Quote(before, Fact.Requires)}";
        return (before.Access, after.Access) switch
        {
            (AccessLevel.Protected, AccessLevel.Anonymous) => new(Risk.Opened, $"is now open to visitors. {required}"),
            (_, AccessLevel.Anonymous) => new(Risk.Opened, "is now open to visitors. Its access was unknown"),
            (AccessLevel.Protected, _) => new(Risk.MayBeOpened, $"may now be open to visitors. {required}"),
            (_, AccessLevel.Unknown) => new(Risk.Other, "was open to visitors, and its access is now unknown"),
            _ => new(Risk.Other, $"is now protected, and requires {Quote(after, Fact.Requires)}"),
        };
    }

    private static string Quote(SnapshotEndpoint endpoint, string fact, string absent = "nothing") =>
        endpoint.Facts.TryGetValue(fact, out var value) ? $"\"{value}\"" : absent;
}
