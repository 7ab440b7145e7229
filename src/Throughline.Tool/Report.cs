using System.Text.Json;

namespace Throughline.Tool;

/// <summary>The parts of the app's report that the tool reads.</summary>
internal sealed record Report(List<ReportedStage> Stages, List<ReportedFinding> Findings)
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web);

    public static Report Parse(string json) => JsonSerializer.Deserialize<Report>(json, JsonOptions)!;
}

/// <param name="Parent">The index of the stage whose branch this one is in.</param>
internal sealed record ReportedStage(string Name, bool Implicit, ReportedSource? Source, int? Parent);

internal sealed record ReportedSource(string File, int Line);

internal sealed record ReportedFinding(string Rule, string Severity, string Message, List<string> Stages)
{
    public bool IsNote => Severity == "note";

    public bool IsGap => Rule == Inspector.Internals.CheckGaps.Rule;
}
