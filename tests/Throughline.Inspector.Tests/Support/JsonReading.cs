using System.Text.Json.Nodes;

namespace Throughline.Inspector.Tests.Support;

public static class JsonReading
{
    public static JsonNode[] Items(this JsonNode? array) => [.. array!.AsArray().OfType<JsonNode>()];

    public static string? Text(this JsonNode node, string property) => node[property]?.ToString();

    public static string[] Names(this IEnumerable<JsonNode> nodes) => [.. nodes.Select(node => node.Text("name")!)];

    public static JsonNode Step(this JsonNode trace, string name) =>
        trace["steps"].Items().First(step => step.Text("name") == name);

    /// <summary>A step's changes, each as "kind name: to".</summary>
    public static string[] Changes(this JsonNode trace, string step) =>
    [
        .. trace.Step(step)["changes"].Items()
            .Select(change => $"{change["kind"]} {change["name"]}".Trim() + $": {change["to"]}"),
    ];
}
