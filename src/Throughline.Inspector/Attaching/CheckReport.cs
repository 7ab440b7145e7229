using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Throughline.Inspector.Endpoints;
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

    /// <summary>What could not be listed becomes a finding too, so that the list cannot pass for a whole one.</summary>
    public static List<EndpointRow> EndpointsOf(Inspection inspection)
    {
        var rows = inspection.ListEndpoints();
        foreach (var gap in rows.Where(EndpointMap.IsGap))
        {
            var what = gap.Handler[EndpointMap.GapWords.Length..].Trim();
            inspection.Gaps.CouldNotCheck(what, string.Join(' ', gap.AccessFrom));
        }

        return rows;
    }
}
