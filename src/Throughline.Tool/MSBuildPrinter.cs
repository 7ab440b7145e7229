using System.Text.RegularExpressions;
using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary>Prints each finding as a build prints an error, which is what editors and CI look for.</summary>
internal static partial class MSBuildPrinter
{
    public static void Print(List<CheckedPipeline> pipelines, TextWriter output)
    {
        foreach (var pipeline in pipelines)
        {
            foreach (var finding in pipeline.Report.Findings)
            {
                output.WriteLine(TerminalText.OneLine(LineFor(finding, pipeline)));
            }
        }
    }

    private static string LineFor(ReportedFinding finding, CheckedPipeline pipeline)
    {
        // VS Code needs a full path. A finding whose file is not on this machine goes to the project.
        var project = pipeline.Project.FullPath;
        var place = pipeline.PlaceOf(finding);
        var origin = pipeline.Project.Find(place.File) is { } file ? $"{file}({place.Line},1)" : $"{project}(1,1)";

        // An editor lists "info", and GitHub passes over it.
        var severity = finding.Severity == "note" ? "info" : finding.Severity;

        // The oldest inspector sends no code, and a line without one is not recognized.
        var code = finding.Code ?? "TL9999";
        return $"{origin}: {severity} {code}: {Disarm(finding.Message)} ({finding.Rule}) [{project}]";
    }

    /// <summary>Keeps a part of the message from being read as the line's place or as its project.</summary>
    private static string Disarm(string message)
    {
        var quoted = Bracketed().Replace(TerminalText.OneLine(message), "'$0'");
        return ColonAfterPlace().Replace(quoted, ",");
    }

    /// <summary>Such as <c>[Authorize]</c>. GitHub would end the message there.</summary>
    [GeneratedRegex(@"(?<=^|\s)\[([^\[\]]*\])?")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<=\([\d,]+\))\s*:")]
    private static partial Regex ColonAfterPlace();
}
