using System.Text.Json;
using System.Text.Json.Serialization;
using Throughline.Inspector.Internals;

namespace Throughline.Tool;

/// <summary>The parts of the app's report that the tool reads.</summary>
internal sealed record Report(List<ReportedStage> Stages, List<ReportedFinding> Findings)
{
    public static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
    };

    public static Report Parse(string json) => JsonSerializer.Deserialize<Report>(json, JsonOptions)!;
}

/// <param name="Parent">The index of the stage whose branch this one is in.</param>
internal sealed record ReportedStage(string Name, bool Implicit, ReportedSource? Source, int? Parent);

/// <param name="Path">From the project's folder. An older inspector does not send it.</param>
internal sealed record ReportedSource(string File, int Line, string? Path = null)
{
    public Place ToPlace() => new(Path ?? File, Line);
}

/// <param name="File">A path from the project's folder.</param>
internal sealed record Place(string File, int Line);

internal sealed record ReportedFinding(
    string Rule, string? Code, string Severity, string Message, List<string> Stages)
{
    public string? File { get; init; }

    public int? Line { get; init; }

    /// <summary>It says what was not looked at, and nothing about the app.</summary>
    [JsonIgnore]
    public bool IsGap => Rule == CheckGaps.Rule;

    [JsonIgnore]
    public bool IsFault => Severity != "note" && !IsGap;
}
