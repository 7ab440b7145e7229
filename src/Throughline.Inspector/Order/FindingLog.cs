namespace Throughline.Inspector.Order;

/// <summary>An app's findings. Each is kept and logged once, however many requests show it.</summary>
internal sealed partial class FindingLog(ISet<string> suppressed, ILogger<FindingLog> logger)
{
    private readonly List<Finding> _findings = [];

    public IReadOnlyList<Finding> All
    {
        get
        {
            lock (_findings)
            {
                return [.. _findings.OrderByDescending(finding => finding.Severity)];
            }
        }
    }

    /// <returns>Those that are not suppressed.</returns>
    public IReadOnlyList<Finding> Report(IEnumerable<Finding> findings)
    {
        var wanted = findings.Where(finding => !suppressed.Contains(finding.Rule)).ToList();
        foreach (var finding in wanted)
        {
            lock (_findings)
            {
                if (_findings.Exists(known => known.Rule == finding.Rule && known.Stages.SequenceEqual(finding.Stages)))
                {
                    continue;
                }

                _findings.Add(finding);
            }

            var level = finding.Severity switch { FindingSeverity.Error => LogLevel.Error, FindingSeverity.Warning => LogLevel.Warning, _ => LogLevel.Information };
            LogFinding(level, finding.Rule, finding.Message);
        }

        return wanted;
    }

    [LoggerMessage(EventId = 2, Message = "Pipeline order ({Rule}): {Finding}")]
    private partial void LogFinding(LogLevel level, string rule, string finding);
}
