namespace Throughline.Inspector.Endpoints;

/// <summary>Picks rows of the map. Case does not matter, and a part that is empty picks every row.</summary>
/// <param name="Text">Part of the route, the handler, the kind or what the row requires.</param>
/// <param name="Method">A row that takes any method has this one too.</param>
/// <param name="Access">One of <see cref="AccessLevel"/>.</param>
internal sealed record EndpointQuery(string? Text = null, string? Method = null, string? Access = null)
{
    private static readonly string[] Levels = [AccessLevel.Anonymous, AccessLevel.Protected, AccessLevel.Unknown];

    /// <summary>What is wrong with the query, or null. A misspelt level would otherwise pick no row.</summary>
    public string? Error =>
        string.IsNullOrEmpty(Access) || Levels.Contains(Access, StringComparer.OrdinalIgnoreCase)
            ? null
            : "The access to filter by must be anonymous, protected or unknown.";

    /// <summary>A row for what could not be listed is always kept: it may stand for one that matches.</summary>
    public List<EndpointRow> Apply(IEnumerable<EndpointRow> rows) =>
        [.. rows.Where(row => EndpointMap.IsGap(row) || (HasText(row) && HasMethod(row) && HasAccess(row)))];

    private bool HasText(EndpointRow row)
    {
        string?[] texts = [row.Route, row.Handler, row.Kind, row.Requires];
        return texts.Any(text => text?.Contains(Text ?? "", StringComparison.OrdinalIgnoreCase) == true);
    }

    private bool HasMethod(EndpointRow row) =>
        string.IsNullOrEmpty(Method)
        || row.Methods.Count == 0
        || row.Methods.Contains(Method, StringComparer.OrdinalIgnoreCase);

    private bool HasAccess(EndpointRow row) =>
        string.IsNullOrEmpty(Access) || row.Access.Equals(Access, StringComparison.OrdinalIgnoreCase);
}
