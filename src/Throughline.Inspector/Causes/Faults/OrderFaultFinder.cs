using Throughline.Inspector.Order;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Faults;

/// <summary>Gives the trace's own findings, and each start-up finding whose symptom this request shows.</summary>
internal sealed class OrderFaultFinder(FindingLog findings) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (request.Steps.Count == 0)
        {
            return [];
        }

        var symptoms = new Symptoms(trace, request);
        return trace.Findings
            .Where(finding => !ThrowingFaultFinder.IsAboutException(finding))
            .Concat(findings.All.Where(symptoms.Show))
            .ToCauses(request);
    }
}
