using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary>Prints the pipeline and then the findings, for a person to read.</summary>
internal sealed class ReportPrinter(CheckedPipeline pipeline, TextWriter output)
{
    private readonly Report _report = pipeline.Report;

    public static void Print(List<CheckedPipeline> pipelines, TextWriter output)
    {
        foreach (var pipeline in pipelines.Where(pipeline => pipeline.Report.Stages.Count > 0))
        {
            new ReportPrinter(pipeline, output).PrintStages();
        }

        pipelines.ForEach(pipeline => new ReportPrinter(pipeline, output).PrintFindings());

        var findings = pipelines.SelectMany(pipeline => pipeline.Report.Findings).ToList();
        output.WriteLine($"{Count(findings, "error")}, {Count(findings, "warning")}, {Count(findings, "note")}.");
    }

    private void PrintStages()
    {
        WriteLine($"The pipeline of {pipeline.Title}:");
        output.WriteLine();
        var width = _report.Stages.Select(stage => IndentedName(stage).Length).DefaultIfEmpty().Max();
        foreach (var stage in _report.Stages)
        {
            WriteLine($"  {IndentedName(stage).PadRight(width)}  {Origin(stage)}".TrimEnd());
        }

        output.WriteLine();
    }

    private void PrintFindings()
    {
        foreach (var finding in _report.Findings)
        {
            WriteLine($"{Format(pipeline.PlaceOf(finding))}: {finding.Severity} {finding.Rule}: {finding.Message}");
        }
    }

    private string IndentedName(ReportedStage stage)
    {
        var name = stage.Name;
        for (var parent = stage.Parent; parent is not null; parent = _report.Stages[parent.Value].Parent)
        {
            name = "  " + name;
        }

        return name;
    }

    private string Origin(ReportedStage stage)
    {
        if (stage.Source is not null)
        {
            return Format(stage.Source.ToPlace());
        }

        return stage.Implicit ? "added by the host" : "";
    }

    private string Format(Place place) => $"{pipeline.Project.PathOf(place.File)}({place.Line})";

    private void WriteLine(string text) => output.WriteLine(TerminalText.OneLine(text));

    private static string Count(List<ReportedFinding> findings, string severity)
    {
        var count = findings.Count(finding => finding.Severity == severity);
        return count == 1 ? $"1 {severity}" : $"{count} {severity}s";
    }
}
