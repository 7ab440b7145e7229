using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Order;

/// <summary>An app's findings. Each is kept and logged once, however many requests show it.</summary>
internal sealed partial class FindingLog(
    IOptions<PipelineInspectorOptions> options, CheckGaps gaps, ILogger<FindingLog> logger)
{
    private readonly List<Finding> _findings = [];
    private readonly DeliberateOrders _deliberate = new(options.Value.Deliberate);

    /// <summary>False where the inspector is a guest, and must leave the app's log as it is.</summary>
    public bool IsLogged { get; set; } = true;

    /// <summary>Every finding so far, and all that could not be checked, most severe first.</summary>
    public IReadOnlyList<Finding> All
    {
        get
        {
            lock (_findings)
            {
                return [.. gaps.All.Concat(_findings).OrderByDescending(finding => finding.Severity)];
            }
        }
    }

    /// <returns>Those that are not suppressed.</returns>
    public IReadOnlyList<Finding> Report(IEnumerable<Finding> findings)
    {
        var wanted = findings
            .Where(finding => !options.Value.Suppress.Contains(finding.Rule))
            .Select(_deliberate.Explain)
            .ToList();
        foreach (var finding in wanted)
        {
            if (AddIfNew(finding) && IsLogged)
            {
                var level = finding.Reason is null ? LevelOf(finding.Severity) : LogLevel.Debug;
                LogFinding(logger, level, finding.Rule, finding.Message);
            }
        }

        return wanted;
    }

    private bool AddIfNew(Finding finding)
    {
        lock (_findings)
        {
            if (_findings.Exists(known => AreSame(known, finding)))
            {
                return false;
            }

            _findings.Add(finding);
            return true;
        }
    }

    private static bool AreSame(Finding one, Finding other) =>
        one.Rule == other.Rule && one.Stages.SequenceEqual(other.Stages);

    private static LogLevel LevelOf(FindingSeverity severity) => severity switch
    {
        FindingSeverity.Error => LogLevel.Error,
        FindingSeverity.Warning => LogLevel.Warning,
        _ => LogLevel.Information,
    };

    [LoggerMessage(EventId = 2, Message = "Pipeline order ({Rule}): {Finding}")]
    private static partial void LogFinding(ILogger logger, LogLevel level, string rule, string finding);
}
