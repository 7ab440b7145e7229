namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Who can call one row of the map. <see cref="EndpointRow"/> explains each part.</summary>
internal sealed record AccessVerdict(
    string Access, string? Requires, IReadOnlyList<string> From, IReadOnlyList<string> MayRefuse);
