using Microsoft.AspNetCore.Authorization;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// A handler that decides nothing. It keeps each check, to read once the other handlers have had their say.
/// </summary>
internal sealed class AuthorizationObserver(AsyncLocal<Recorder?> currentRecorder) : IAuthorizationHandler
{
    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        currentRecorder.Value?.AddCheck(context);
        return Task.CompletedTask;
    }
}
