using System.Collections.Concurrent;

namespace Throughline.Inspector.Internals;

/// <summary>What the inspector could not check in one app. Each gap is a finding that nothing can hide.</summary>
internal sealed partial class CheckGaps(ILogger<CheckGaps> logger)
{
    public const string Rule = "could-not-check";
    public const string Code = "TL0000";

    private readonly ConcurrentDictionary<string, Finding> _gaps = new();

    public IReadOnlyList<Finding> All =>
        [.. _gaps.Select(gap => gap.Value).OrderBy(gap => gap.Message, StringComparer.Ordinal)];

    /// <param name="what">Completes "Could not check …". Each is kept and logged once.</param>
    public void CouldNotCheck(string what, string why, Exception? failure = null)
    {
        var gap = new Finding(Rule, Code, FindingSeverity.Warning, $"Could not check {what}:", stages: [], why);
        if (_gaps.TryAdd(what, gap))
        {
            LogGap(logger, gap.Message, failure);
        }
    }

    /// <summary>Runs work that reads private state or runs the app's code. If it throws, that is a gap.</summary>
    public void Attempt(string what, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            CouldNotCheck(what, failure.Message, failure);
        }
    }

    [LoggerMessage(3, LogLevel.Warning, "{Gap}")]
    private static partial void LogGap(ILogger logger, string gap, Exception? failure);
}
