using Microsoft.AspNetCore.WebUtilities;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Story;

/// <summary>Tells a trace as text of about a screen: the answer, its causes, and the way through the stages.</summary>
internal static class TraceStory
{
    private const int MaxFrames = 5;

    public static string Write(Trace trace, bool hasColor = false)
    {
        var story = new StoryText(hasColor);
        var answer = $"{trace.Status} {ReasonPhrases.GetReasonPhrase(trace.Status)}".TrimEnd();
        var outcome = trace.Complete ? $"{answer} in {StoryText.Time(trace.TotalMs)}" : "still running";
        story.Line($"{Request(trace)} → {outcome}", StyleOf(trace));
        story.Line(trace.Summary);

        WriteCauses(story, trace);
        WriteException(story, trace.Exception);
        WriteFindings(story, trace.Findings);
        StageStory.Write(story, trace);
        WriteTotals(story, trace);
        return story.ToString();
    }

    /// <summary>The request and its first cause, in one line. The trace must have a cause.</summary>
    public static string WriteCauseLine(Trace trace, bool hasColor)
    {
        var cause = trace.Causes[0];
        var request = TerminalText.Paint($"{Request(trace)} → {trace.Status}", StyleOf(trace), hasColor);
        return $"{request}: {TerminalText.OneLine($"{cause.Message} {cause.Fix}")}";
    }

    private static string Request(Trace trace) => $"{trace.Method} {trace.Path}{trace.Query}";

    private static TextStyle StyleOf(Trace trace)
    {
        if (trace.Status >= StatusCodes.Status500InternalServerError)
        {
            return TextStyle.Red;
        }

        var isSurprising = trace.Status >= StatusCodes.Status400BadRequest || trace.Causes.Count > 0;
        return isSurprising ? TextStyle.Yellow : TextStyle.Green;
    }

    private static void WriteCauses(StoryText story, Trace trace)
    {
        foreach (var cause in trace.Causes)
        {
            var place = cause.Source is null ? "" : $" ({cause.Source.File}:{cause.Source.Line})";
            story.Heading($"Cause: {cause.Kind}, in {cause.Stage}{place}");

            // The summary has told the first cause.
            if (!trace.Summary.Contains(cause.Message, StringComparison.Ordinal))
            {
                story.Line($"  {cause.Message}");
            }

            story.Line($"  Fix: {cause.Fix}", TextStyle.Green);
            if (cause.Link is not null)
            {
                story.Line($"  See {cause.Link}", TextStyle.Dim);
            }
        }
    }

    private static void WriteException(StoryText story, TraceFailure? exception)
    {
        if (exception is null)
        {
            return;
        }

        story.Heading($"Exception: thrown in {exception.ThrownIn}, caught by {exception.CaughtBy ?? "the server"}");
        story.Line($"  {exception.Type}: {exception.Message}", TextStyle.Red);
        foreach (var inner in exception.Inner)
        {
            story.Line($"  Inner {inner.Type}: {inner.Message}", TextStyle.Red);
        }

        foreach (var frame in exception.Frames.Take(MaxFrames))
        {
            var place = frame.File is null ? "" : $" ({frame.File}:{frame.Line})";
            story.Line($"    at {frame.Method}{place}");
        }

        if (exception.Frames.Count == 0 && exception.At is not null)
        {
            story.Line($"    {exception.At}");
        }
    }

    private static void WriteFindings(StoryText story, IReadOnlyList<Finding> findings)
    {
        foreach (var finding in findings)
        {
            story.Heading($"{finding.Severity}: {finding.Rule}");
            story.Line($"  {finding.Message}");
        }
    }

    private static void WriteTotals(StoryText story, Trace trace)
    {
        if (trace.Queries is { Count: > 0 } queries)
        {
            story.Line($"Queries: {queries.Count} in {StoryText.Time(queries.TotalMs)}");
        }

        if (trace.Calls is { Count: > 0 } calls)
        {
            story.Line($"Outgoing calls: {calls.Count} in {StoryText.Time(calls.TotalMs)}");
        }

        if (trace.Truncated)
        {
            story.Line("The trace reached its size limit, so parts are missing.", TextStyle.Yellow);
        }

        if (trace.LogNote is not null)
        {
            story.Line(trace.LogNote, TextStyle.Dim);
        }
    }
}
