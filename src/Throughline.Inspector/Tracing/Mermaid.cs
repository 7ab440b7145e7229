using System.Text;
using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tracing;

internal static partial class Mermaid
{
    /// <summary>A trace as a sequence diagram: one arrow into each stage, and one back out.</summary>
    public static string Draw(Trace trace)
    {
        List<string> lines = ["sequenceDiagram", "actor Client"];
        lines.AddRange(trace.Steps.DistinctBy(step => step.Stage).Select(step => $"participant S{step.Stage} as {Escape(step.Name)}"));

        Stack<TraceStep> open = new();
        string Caller() => open.TryPeek(out var step) ? $"S{step.Stage}" : "Client";
        void Return()
        {
            var step = open.Pop();
            var label = step.Exception is "thrown" or "passed" ? "exception" : Summarize(step, "out", "starting");
            lines.Add($"S{step.Stage}-->>{Caller()}: {Escape(open.Count == 0 ? $"{trace.Status} {label}" : label)}");
        }

        foreach (var step in trace.Steps)
        {
            while (open.Count > step.Depth)
            {
                Return();
            }

            var label = open.TryPeek(out var caller) ? Summarize(caller, step.Pass > caller.Pass ? "again" : "in") : $"{trace.Method} {trace.Path}";
            lines.Add($"{Caller()}->>S{step.Stage}: {Escape(label)}");
            open.Push(step);
        }

        while (open.Count > 0)
        {
            Return();
        }

        return string.Join("\n    ", lines) + '\n';
    }

    private static string Summarize(TraceStep step, params string[] phases) => string.Join(", ", step.Changes
        .Where(change => phases.Contains(change.Phase))
        .Select(change => change.Name ?? (change.Kind is "endpoint" or "route" ? change.Kind : $"{change.Kind} {change.To}")));

    // Mermaid reads "#35;" as a character. An arrow needs some label, so an empty one is a space.
    private static string Escape(string text) =>
        text is "" ? "#32;" : Unsafe().Replace(text, match => string.Concat(match.Value.EnumerateRunes().Select((Rune rune) => $"#{rune.Value};")));

    [GeneratedRegex("[^A-Za-z0-9 ,./_()-]+")]
    private static partial Regex Unsafe();
}
