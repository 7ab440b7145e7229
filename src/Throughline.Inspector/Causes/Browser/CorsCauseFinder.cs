using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>Says that a browser will refuse a preflight or a response, and why.</summary>
internal sealed class CorsCauseFinder(IServiceProvider services) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (trace.Aborted || CorsRequest.From(trace, request.Context.Request) is not { } asked)
        {
            return [];
        }

        // A browser fills in a 304 from the headers that it has stored, and those cannot be seen from here.
        if (trace.Status == StatusCodes.Status304NotModified && !asked.IsPreflight)
        {
            return [];
        }

        var what = asked.IsPreflight ? "preflight" : "response";
        var explainer = new CorsExplainer(trace, request, asked, services);
        return FetchStandard.Check(asked, trace.Status, request.Context.Response.Headers)
            .Select(explainer.Explain)
            .Select(reason => new TraceCause(
                reason.Kind,
                reason.Stage?.Name ?? StageKind.Cors,
                $"A browser will refuse this {what}, because {reason.Fact}",
                reason.Fix)
            {
                Source = reason.Stage?.Source,
                Link = DocsLinks.Cors,
            });
    }
}
