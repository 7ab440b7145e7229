using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes;

/// <summary>Asks each finder about a finished request, and adds what they found to its trace.</summary>
internal sealed class CauseJudge(
    IEnumerable<ICauseFinder> finders, CheckGaps gaps, IOptions<PipelineInspectorOptions> options) : ITraceJudge
{
    private const int MaxCauses = 10;

    public Trace Judge(Trace trace, FinishedRequest request)
    {
        List<TraceCause> found = [];
        foreach (var finder in finders)
        {
            gaps.Attempt(finder.GetType().Name, () => found.AddRange(finder.Find(trace, request)));
        }

        if (found.Count == 0)
        {
            return trace;
        }

        var causes = found.Distinct().Take(MaxCauses).Select(cause => Finish(cause, request)).ToList();
        var summary = new TraceSummary(request.Steps, trace.Status, trace.Aborted, request.Redactor);
        return trace with { Causes = causes, Summary = summary.Write(causes[0]) };
    }

    /// <summary>Hides the request's secrets. Gives the cause its stage's line and chapter, if any.</summary>
    private TraceCause Finish(TraceCause cause, FinishedRequest request) => cause with
    {
        Message = request.Redactor.Text(NamedSecrets.HideIn(cause.Message)),
        Fix = request.Redactor.Text(cause.Fix),
        Source = cause.Source ?? request.App.Stages.FirstOrDefault(stage => stage.Name == cause.Stage)?.Source,
        Link = options.Value.Chapters.TryGetValue(cause.Stage, out var chapter) ? chapter : cause.Link,
    };
}
