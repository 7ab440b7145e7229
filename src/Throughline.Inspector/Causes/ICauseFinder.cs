using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes;

/// <summary>
/// Explains one family of surprising answers. It runs after every traced request, so it must return quickly when
/// there is nothing to explain. It runs none of the app's handlers, and says nothing unless it is sure.
/// </summary>
internal interface ICauseFinder
{
    IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request);
}
