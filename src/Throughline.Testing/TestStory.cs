using Throughline.Inspector.Story;

namespace Throughline.Testing;

/// <summary>The story that the terminal tells, with the redirects before it and the log after it.</summary>
internal static class TestStory
{
    private const int MaxLogLines = 8;
    private const int MaxLogLineLength = 300;

    public static string Write(PipelineTrace trace) =>
        WriteRedirects(trace.Redirects) + TraceStory.Write(WithoutLog(trace.Trace)) + WriteLog(trace);

    private static string WriteRedirects(IReadOnlyList<PipelineTrace> redirects)
    {
        var story = new StoryText(hasColor: false);

        // A loop repeats its redirects until the client gives up. Each is told once.
        foreach (var repeats in redirects.GroupBy(redirect => (Headline: Headline(redirect), redirect.Summary)))
        {
            var redirect = repeats.First();
            var times = repeats.Count() > 1 ? $" {repeats.Count()} times" : "";
            story.Line($"{repeats.Key.Headline}, followed{times}");
            story.Line($"  {redirect.Summary}");
            if (redirect.Causes.Count > 0)
            {
                story.Line($"  Fix: {redirect.Causes[0].Fix}");
            }
        }

        return story.ToString();
    }

    private static string Headline(PipelineTrace redirect) =>
        $"{redirect.Method} {redirect.Path}{redirect.Trace.Query} → {redirect.Status}";

    /// <summary>Under its stage, a log line would be cut short or left out. So the log has its own part.</summary>
    private static Trace WithoutLog(Trace trace) => trace with { Steps = [.. trace.Steps.Select(WithoutLog)] };

    private static TraceStep WithoutLog(TraceStep step) =>
        step with { Events = [.. step.Events.Where(happened => happened.Kind != EventKinds.Log)] };

    private static string WriteLog(PipelineTrace trace)
    {
        var lines = trace.EventsOfKind(EventKinds.Log).ToList();
        if (lines.Count == 0)
        {
            return "";
        }

        // Of a long log, the warnings and errors are kept first, and then the latest lines.
        var shown = lines.OrderBy(IsWarningOrWorse).TakeLast(MaxLogLines).OrderBy(line => line.StartMs);

        var story = new StoryText(hasColor: false);
        story.Heading(lines.Count > MaxLogLines ? $"Log: {MaxLogLines} of {lines.Count} lines" : "Log:");
        foreach (var line in shown)
        {
            story.Line(TerminalText.Cut($"  {line.Name}: {line.Detail}", MaxLogLineLength));
        }

        return story.ToString();
    }

    private static bool IsWarningOrWorse(TraceEvent line) =>
        line.Name.Split(':')[0] is "Warning" or "Error" or "Critical";
}
