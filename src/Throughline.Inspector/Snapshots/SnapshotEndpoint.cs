namespace Throughline.Inspector.Snapshots;

/// <summary>What a snapshot keeps of one row of the endpoint map.</summary>
/// <param name="Methods">Only <see cref="AnyMethod"/> if it takes any.</param>
/// <param name="Address">The route, then the hosts and what kind of thing answers, where those matter.</param>
/// <param name="Facts">By the names in <see cref="Fact"/>.</param>
internal sealed record SnapshotEndpoint(
    IReadOnlyList<string> Methods, string Address, IReadOnlyDictionary<string, string> Facts)
{
    public const string AnyMethod = "ANY";

    public string Access => Facts[Fact.Access];

    /// <summary>Its lines in the file.</summary>
    public override string ToString()
    {
        var facts = Fact.All.Where(Facts.ContainsKey).Select(name => $"  {name}: {Facts[name]}\n");
        return $"{string.Join(',', Methods)} {Address}\n{string.Concat(facts)}";
    }
}

/// <summary>The names of an endpoint's facts, as the file has them.</summary>
internal static class Fact
{
    public const string Access = "access";
    public const string Requires = "requires";
    public const string Filters = "filters that may refuse";
    public const string Cors = "CORS";
    public const string Antiforgery = "antiforgery";
    public const string RateLimit = "rate limit";
    public const string Cache = "cache";
    public const string Timeout = "timeout";

    public static readonly string[] All = [Access, Requires, Filters, Cors, Antiforgery, RateLimit, Cache, Timeout];
}
