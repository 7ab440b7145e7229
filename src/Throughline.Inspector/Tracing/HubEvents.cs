using System.Diagnostics;
using Microsoft.AspNetCore.SignalR;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Records each call of a hub's method, without its arguments, in its connection's trace.</summary>
[StackTraceHidden]
internal sealed class HubEvents(AsyncLocal<Recorder?> currentRecorder) : IHubFilter
{
    public async ValueTask<object?> InvokeMethodAsync(
        HubInvocationContext invocationContext, Func<HubInvocationContext, ValueTask<object?>> next)
    {
        var started = Stopwatch.GetTimestamp();
        var detail = "hub method";
        var failed = false;
        try
        {
            return await next(invocationContext);
        }
        catch (Exception thrown)
        {
            detail = $"hub method: threw {StageNames.NameOf(thrown.GetType())}";
            failed = true;
            throw;
        }
        finally
        {
            var method = invocationContext.HubMethod;
            var name = $"{StageNames.NameOf(invocationContext.Hub.GetType())}.{method.Name}";
            currentRecorder.Value?.Events.Note(EventKinds.Hub, name, detail, started, method, failed);
        }
    }
}
