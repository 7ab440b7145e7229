namespace Throughline.Tool;

/// <summary>Prints the pipeline, then the findings as a compiler would, so that editors link them.</summary>
internal sealed class ReportPrinter(Report report, AppProject project)
{
    public static void Print(List<CheckedPipeline> pipelines)
    {
        foreach (var pipeline in pipelines.Where(pipeline => pipeline.Report.Stages.Count > 0))
        {
            var host = pipeline.Host is null ? "" : $"host {pipeline.Host} of ";
            Console.WriteLine($"The pipeline of {host}{pipeline.Project.Name} in {pipeline.Environment}:");
            new ReportPrinter(pipeline.Report, pipeline.Project).PrintStages();
        }

        pipelines.ForEach(pipeline => new ReportPrinter(pipeline.Report, pipeline.Project).PrintFindings());

        var findings = pipelines.SelectMany(pipeline => pipeline.Report.Findings).ToList();
        Console.WriteLine($"{Count(findings, "error")}, {Count(findings, "warning")}, {Count(findings, "note")}.");
    }

    private void PrintStages()
    {
        Console.WriteLine();
        var width = report.Stages.Select(stage => IndentedName(stage).Length).DefaultIfEmpty().Max();
        foreach (var stage in report.Stages)
        {
            Console.WriteLine($"  {IndentedName(stage).PadRight(width)}  {Origin(stage)}".TrimEnd());
        }

        Console.WriteLine();
    }

    private void PrintFindings()
    {
        foreach (var finding in report.Findings)
        {
            var message = finding.Message.ReplaceLineEndings(" ");
            Console.WriteLine($"{PlaceOf(finding)}: {finding.Severity} {finding.Rule}: {message}");
        }
    }

    private string IndentedName(ReportedStage stage)
    {
        var name = stage.Name;
        for (var parent = stage.Parent; parent is not null; parent = report.Stages[parent.Value].Parent)
        {
            name = "  " + name;
        }

        return name;
    }

    private string Origin(ReportedStage stage)
    {
        if (stage.Source is not null)
        {
            return Format(stage.Source);
        }

        return stage.Implicit ? "added by the host" : "";
    }

    /// <summary>
    /// The line of the first stage that the finding names. A stage that is missing has no line, so its
    /// finding goes to the top of the pipeline.
    /// </summary>
    private string PlaceOf(ReportedFinding finding)
    {
        if (report.Stages.Count == 0)
        {
            return $"{project.ShortPath}(1)";
        }

        var named = finding.Stages.SelectMany(name => report.Stages.Where(stage => stage.Name == name));
        var source = named.Concat(report.Stages).FirstOrDefault(stage => stage.Source is not null)?.Source;
        var mainFile = project.IsSingleFile ? Path.GetFileName(project.FullPath) : "Program.cs";
        return Format(source ?? new ReportedSource(mainFile, Line: 1));
    }

    private string Format(ReportedSource source) => $"{project.PathOf(source.File)}({source.Line})";

    private static string Count(List<ReportedFinding> findings, string severity)
    {
        var count = findings.Count(finding => finding.Severity == severity);
        return count == 1 ? $"1 {severity}" : $"{count} {severity}s";
    }
}
