using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Throughline.Inspector.Order;

namespace Throughline.Tool;

/// <summary>Prints the findings as a SARIF 2.1.0 log, which code scanning services read.</summary>
internal sealed partial class SarifPrinter
{
    private const string Schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private readonly Dictionary<string, int> _timesSeen = [];

    public static void Print(List<CheckedPipeline> pipelines, TextWriter output)
    {
        var printer = new SarifPrinter();
        var findings = pipelines.SelectMany(pipeline => pipeline.Report.Findings).ToList();
        var gaps = findings.FindAll(finding => finding.IsGap);
        var driver = new
        {
            Name = "Throughline",
            Version = typeof(SarifPrinter).Assembly.GetName().Version!.ToString(fieldCount: 3),
            Rules = findings.DistinctBy(IdOf).Select(DescribeRule),
        };
        var invocation = new
        {
            ExecutionSuccessful = gaps.Count == 0,
            ToolExecutionNotifications = gaps
                .Select(gap => new { Level = "error", Message = new { Text = gap.Message } }),
        };
        var results =
            from pipeline in pipelines
            from finding in pipeline.Report.Findings
            select printer.DescribeResult(finding, pipeline);
        var run = new { Tool = new { Driver = driver }, Invocations = new[] { invocation }, Results = results };

        var log = new Dictionary<string, object> { ["$schema"] = Schema, ["version"] = "2.1.0" };
        log["runs"] = new[] { run };
        output.WriteLine(JsonSerializer.Serialize(log, Report.JsonOptions));
    }

    private static string IdOf(ReportedFinding finding) => finding.Code ?? finding.Rule;

    private static object DescribeRule(ReportedFinding finding)
    {
        var (description, fix) = HelpFor(finding);
        return new
        {
            Id = IdOf(finding),
            Name = finding.Rule,
            ShortDescription = new { Text = finding.Rule },
            FullDescription = new { Text = description },
            Help = new { Text = $"{description} {fix}" },
        };
    }

    private static (string Description, string Fix) HelpFor(ReportedFinding finding)
    {
        if (finding.IsGap)
        {
            return ("A part of the app was not checked, and may have faults.", "Mend the cause, and check again.");
        }

        if (finding.Rule == SnapshotCheck.Rule)
        {
            return ("The app differs from its snapshot.", "If that is meant, run 'throughline snapshot' again.");
        }

        if (Catalog.All.FirstOrDefault(rule => rule.Id == finding.Rule) is not { } known)
        {
            return ("The app's own inspector has this rule, and the tool does not.", "Update the tool.");
        }

        var order = known.Pair is var (early, late) ? $"{early} runs before {late}. " : "";
        return (order + known.Symptom, known.Fix);
    }

    private object DescribeResult(ReportedFinding finding, CheckedPipeline pipeline)
    {
        var place = pipeline.PlaceOf(finding);
        var file = pipeline.Project.Find(place.File);
        var location = new
        {
            ArtifactLocation = new { Uri = UriOf(file ?? pipeline.Project.FullPath) },
            Region = new { StartLine = file is null ? 1 : place.Line },
        };
        return new
        {
            RuleId = IdOf(finding),
            Level = finding.Severity,
            Message = new { Text = finding.Message },
            Locations = new[] { new { PhysicalLocation = location } },
            PartialFingerprints = new Dictionary<string, string> { ["finding/v1"] = Fingerprint(finding, pipeline) },
        };
    }

    /// <summary>Says what the finding is about and not where, so it stays the same when lines move.</summary>
    private string Fingerprint(ReportedFinding finding, CheckedPipeline pipeline)
    {
        var subject = finding.Stages.Count > 0 ? string.Join('\n', finding.Stages) : finding.Message;
        var identity = $"{pipeline.Project.Name}\n{pipeline.Host}\n{finding.Rule}\n{LineNumber().Replace(subject, "")}";
        var hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(identity)));

        // Two lambdas in one file differ only in their lines.
        _timesSeen[hash] = _timesSeen.GetValueOrDefault(hash) + 1;
        return $"{hash}:{_timesSeen[hash]}";
    }

    /// <summary>A path from the root of the repository, or else from the current folder.</summary>
    private static string UriOf(string file)
    {
        var root = Directory.GetParent(file);
        while (root is not null && !Path.Exists(Path.Combine(root.FullName, ".git")))
        {
            root = root.Parent;
        }

        var path = Path.GetRelativePath(root?.FullName ?? Environment.CurrentDirectory, file);
        var parts = path.Split(Path.DirectorySeparatorChar);
        var isOutside = parts[0] == ".." || Path.IsPathRooted(path);
        return isOutside ? new Uri(file).AbsoluteUri : string.Join('/', parts.Select(Uri.EscapeDataString));
    }

    [GeneratedRegex(@"(?<=\.(cs|fs|vb|razor|cshtml)):(line )?\d+")]
    private static partial Regex LineNumber();
}
