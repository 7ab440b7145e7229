using System.Text.Json;
using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Internals;

namespace Throughline.Tool;

/// <summary>The report of one web host.</summary>
/// <param name="Host">Its place in the order of starting, from 1. Null if the app has no other.</param>
internal sealed record CheckedPipeline(AppProject Project, string Json, string? Environment, int? Host)
{
    public Report Report { get; } = Report.Parse(Json);

    /// <summary>Null unless the tool asked for the endpoints.</summary>
    public string? EndpointsJson { get; init; }

    /// <inheritdoc cref="EndpointsJson"/>
    public string? SnapshotText { get; init; }

    /// <summary>Such as "host 2 of Shop.csproj in Development".</summary>
    public string Title => $"{(Host is null ? "" : $"host {Host} of ")}{Project.Name} in {Environment}";

    /// <summary>Stands for what the check did not reach, so that no format can pass it for clean.</summary>
    public static CheckedPipeline NotChecked(AppProject project, string cause) =>
        WithGap(project, $"Could not check all of {project.Name}: {cause}");

    public static CheckedPipeline WithGap(AppProject project, string message) =>
        WithOnly(new ReportedFinding(CheckGaps.Rule, CheckGaps.Code, "warning", message, Stages: []), project);

    /// <summary>Carries a finding of the tool's own.</summary>
    public static CheckedPipeline WithOnly(ReportedFinding finding, AppProject project, int? host = null)
    {
        var json = JsonSerializer.Serialize(new Report([], [finding]), Report.JsonOptions);
        return new CheckedPipeline(project, json, Environment: null, host);
    }

    public List<EndpointRow> ReadEndpoints() =>
        JsonSerializer.Deserialize<List<EndpointRow>>(EndpointsJson ?? "[]", Report.JsonOptions)!;

    /// <summary>
    /// The finding's own line. One with none, as from an older inspector, gets the line of the first stage
    /// that it names, or else the top of the pipeline.
    /// </summary>
    public Place PlaceOf(ReportedFinding finding)
    {
        if (finding is { File: { } file, Line: { } line })
        {
            return new Place(file, line);
        }

        var named = finding.Stages.SelectMany(name => Report.Stages.Where(stage => stage.Name == name));
        var source = named.Concat(Report.Stages).FirstOrDefault(stage => stage.Source is not null)?.Source;
        var mainFile = Project.IsSingleFile || Report.Stages.Count == 0 ? Project.Name : "Program.cs";
        return source?.ToPlace() ?? new Place(mainFile, Line: 1);
    }
}
