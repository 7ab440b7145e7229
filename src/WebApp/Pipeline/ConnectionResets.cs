using Microsoft.AspNetCore.Connections.Features;

namespace WebApp.Pipeline;

/// <summary>
/// When a client resets its connection, reading its body fails a moment before <c>RequestAborted</c> is cancelled.
/// In that moment the exception handler would take the failure for a bug, and log a 500.
/// </summary>
internal static class ConnectionResets
{
    public static bool HasHappened(HttpContext context) =>
        context.Features.Get<IConnectionSocketFeature>()?.Socket.Connected == false;

    /// <summary>Waits for the cancellation and throws it. The exception handler logs that as 499, a hang-up.</summary>
    public static Task EndAsHangUpAsync(HttpContext context)
    {
        context.Abort();
        return Task.Delay(Timeout.Infinite, context.RequestAborted);
    }
}
