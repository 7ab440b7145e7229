using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Finds a stock stage's step, and the events that its middleware logged.</summary>
internal static class StageEvents
{
    /// <summary>The first step of that kind that passed the request on.</summary>
    public static Step? PassedThrough(this FinishedRequest request, string kind) =>
        request.Steps.Find(step => step.Stage.Kind == kind && step.Children > 0);

    /// <param name="area">The part of the log category that follows "Microsoft.AspNetCore".</param>
    public static IEnumerable<LogEvidence> EventsOf(this FinishedRequest request, string area)
    {
        var category = $"Microsoft.AspNetCore.{area}";
        return request.Evidence.OfType<LogEvidence>()
            .Where(logged => logged.Category.StartsWith(category, StringComparison.Ordinal));
    }
}
