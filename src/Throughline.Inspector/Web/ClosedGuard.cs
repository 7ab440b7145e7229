using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Web;

/// <summary>The guard of an inspector that serves no pages. Nobody may read a trace over HTTP.</summary>
internal sealed class ClosedGuard : ITraceGuard
{
    public bool IsReachable(HttpContext context) => false;

    public Task<bool> AllowsUserAsync(HttpContext context) => Task.FromResult(false);
}
