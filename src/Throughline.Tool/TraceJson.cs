using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Throughline.Inspector;
using Throughline.Inspector.Tracing;

namespace Throughline.Tool;

/// <summary>Reads a trace as the inspector's API sends it.</summary>
internal static class TraceJson
{
    private static readonly JsonSerializerOptions Options = new(Report.JsonOptions)
    {
        Converters = { new FindingReader() },
    };

    public static Trace Read(string json) => JsonSerializer.Deserialize<Trace>(json, Options)!;

    /// <summary>Keeps every property, also those of an inspector that is newer than the tool.</summary>
    public static string Indent(string json) => JsonNode.Parse(json)!.ToJsonString(Report.JsonOptions);

    /// <summary>A finding has no public constructor.</summary>
    private sealed class FindingReader : JsonConverter<Finding>
    {
        public override Finding Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var found = JsonSerializer.Deserialize<ReportedFinding>(ref reader, options)!;
            var severity = Enum.Parse<FindingSeverity>(found.Severity, ignoreCase: true);
            return new Finding(found.Rule, found.Code ?? "", severity, found.Message, found.Stages, fix: "");
        }

        public override void Write(Utf8JsonWriter writer, Finding value, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }
}
