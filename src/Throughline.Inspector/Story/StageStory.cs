using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Story;

/// <summary>The part of a story that lists the stages. Neighbours that did nothing share a line.</summary>
internal static class StageStory
{
    private const int NameWidth = 24;
    private const int MaxLineLength = 118;
    private const int MaxEventsOfStep = 6;

    // A stage that took this long gets its own line, even if it changed nothing.
    private const double SlowMs = 50;

    public static void Write(StoryText story, Trace trace)
    {
        if (trace.Steps.Count == 0)
        {
            return;
        }

        story.Heading(trace.AnsweredBy is null ? "Stages: none answered" : $"Stages: {trace.AnsweredBy} answered");
        List<string> quiet = [];
        foreach (var step in trace.Steps)
        {
            if (IsQuiet(step))
            {
                quiet.Add(NameOf(step));
                continue;
            }

            WriteNames(story, "", quiet);
            quiet.Clear();
            WriteStep(story, step);
        }

        WriteNames(story, "", quiet);
        WriteNames(story, "Not reached: ", trace.Skipped);
    }

    private static bool IsQuiet(TraceStep step)
    {
        var didSomething = step.Changes.Count > 0 || step.Events.Count > 0 || step.TurnedBack;
        var threwOrCaught = step.Exception is ExceptionRoles.Thrown or ExceptionRoles.Caught;
        return !didSomething && !threwOrCaught && step.SelfMs < SlowMs;
    }

    private static string NameOf(TraceStep step) => step.Pass > 1 ? $"{step.Name} (pass {step.Pass})" : step.Name;

    private static void WriteNames(StoryText story, string label, IReadOnlyList<string> names)
    {
        if (names.Count > 0)
        {
            story.Line($"  {label}{string.Join(", ", names)}", TextStyle.Dim);
        }
    }

    private static void WriteStep(StoryText story, TraceStep step)
    {
        // Headers come last, because a long line is cut at its end.
        var deeds = step.Changes.OrderBy(IsOrdinaryHeader).Select(Describe).ToList();
        if (step.Exception is ExceptionRoles.Thrown or ExceptionRoles.Caught)
        {
            deeds.Insert(0, $"exception {step.Exception}");
        }

        var line = $"  {NameOf(step),-NameWidth} {StoryText.Time(step.SelfMs),9}  {string.Join("; ", deeds)}";
        story.Line(TerminalText.Cut(line, MaxLineLength));

        // MVC's own filters would fill the screen before the action had its turn.
        var shown = step.Events.OrderBy(happened => happened.Kind == EventKinds.Filter).Take(MaxEventsOfStep);
        foreach (var happened in shown.OrderBy(happened => happened.StartMs))
        {
            string?[] parts = [happened.Name, happened.Detail];
            var text = string.Join(": ", parts.Where(part => !string.IsNullOrEmpty(part)));
            story.Line(TerminalText.Cut($"    {happened.Kind} {text}", MaxLineLength), TextStyle.Dim);
        }

        if (step.Events.Count > MaxEventsOfStep)
        {
            story.Line($"    and {step.Events.Count - MaxEventsOfStep} more", TextStyle.Dim);
        }
    }

    private static bool IsOrdinaryHeader(Change change) =>
        change.Kind == ChangeKinds.Header && change.Name != "Location";

    private static string Describe(Change change)
    {
        var subject = change.Kind == ChangeKinds.Header ? change.Name : change.Kind;
        if (change.To is null)
        {
            return $"{subject} removed";
        }

        return string.IsNullOrEmpty(change.From)
            ? $"{subject}: {change.To}"
            : $"{subject}: {change.From} → {change.To}";
    }
}
