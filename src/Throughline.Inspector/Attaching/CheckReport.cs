using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Throughline.Inspector.Web;

namespace Throughline.Inspector.Attaching;

/// <summary>What <c>throughline check</c> gets from the app: the API's stages and findings.</summary>
internal static class CheckReport
{
    // Names its resolver, because an app made for native AOT has no default one.
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        WriteIndented = true,
    };

    public static string Of(Inspection inspection)
    {
        var report = new { Stages = StageView.Of(inspection.Stages), Findings = inspection.Findings.All };
        return JsonSerializer.Serialize(report, JsonOptions);
    }
}
