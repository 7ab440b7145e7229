using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Attaching;

/// <summary>Passes on each finished trace. Register it after the other judges, so that it sees their work.</summary>
internal sealed class TraceWatcher(Action<Trace> finished) : ITraceJudge
{
    public Trace Judge(Trace trace, FinishedRequest request)
    {
        finished(trace);
        return trace;
    }
}
