using System.Text.Json.Nodes;

namespace Throughline.Inspector.Tests.Support;

public static class MapReading
{
    public static async Task<JsonNode[]> EndpointsAsync(this SmallApp app, string query = "") =>
        (await app.ApiAsync($"endpoints{query}")).Items();

    public static JsonNode At(this JsonNode[] rows, string route) =>
        Assert.Single(rows, row => row.Text("route") == route);

    /// <summary>Each row as "kind METHODS route: handler".</summary>
    public static string[] Lines(this IEnumerable<JsonNode> rows) => [.. rows.Select(Line)];

    private static string Line(JsonNode row)
    {
        var methods = row["methods"].Items().Select(method => method.ToString()).DefaultIfEmpty("ANY");
        return $"{row["kind"]} {string.Join(',', methods)} {row["route"]}: {row["handler"]}";
    }
}
