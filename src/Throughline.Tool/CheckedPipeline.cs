using System.Text.Json;
using Throughline.Inspector.Internals;

namespace Throughline.Tool;

/// <summary>The report of one web host.</summary>
/// <param name="Host">Its place in the order of starting, from 1. Null if the app has no other.</param>
internal sealed record CheckedPipeline(AppProject Project, string Json, string? Environment, int? Host)
{
    public Report Report { get; } = Report.Parse(Json);

    /// <summary>Stands for what the check did not reach, so that no format can pass it for clean.</summary>
    public static CheckedPipeline NotChecked(AppProject project, string cause)
    {
        var message = $"Could not check all of {project.Name}: {cause}";
        var finding = new ReportedFinding(CheckGaps.Rule, CheckGaps.Code, "warning", message, Stages: []);
        var json = JsonSerializer.Serialize(new Report([], [finding]), Report.JsonOptions);
        return new CheckedPipeline(project, json, Environment: null, Host: null);
    }
}
