using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>The parts that stages played in a cross-origin request.</summary>
internal sealed class CorsSteps(Trace trace, FinishedRequest request)
{
    /// <summary>The last visit to a CORS stage in the first pass, or else in a re-execution.</summary>
    public Step? Cors => request.Steps.Where(step => step.Stage.Kind == StageKind.Cors)
        .GroupBy(step => step.Pass).FirstOrDefault()?.Last();

    public Stage? Answerer => request.Steps.FindLast(step => step.Stage.Name == trace.AnsweredBy)?.Stage;

    /// <summary>The stages that gave a response header a value.</summary>
    public List<Stage> SettersOf(string header)
    {
        return [.. request.Steps.Where(step => step.Changes.Exists(Sets)).Select(step => step.Stage).Distinct()];

        bool Sets(Change change) => change is { Kind: ChangeKinds.Header, To: not null }
            && header.Equals(change.Name, StringComparison.OrdinalIgnoreCase);
    }
}
