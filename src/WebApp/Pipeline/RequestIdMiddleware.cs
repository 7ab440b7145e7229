namespace WebApp.Pipeline;

/// <summary>
/// Tells the client the id that the logs know its request by. This is factory-style middleware:
/// it implements <see cref="IMiddleware"/>, so dependency injection creates it, and it must be registered.
/// </summary>
public sealed class RequestIdMiddleware : IMiddleware
{
    public const string Header = "X-Request-Id";

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        // Set at the last moment. Set now, it would be wiped by the exception handler and stored by the caches.
        context.Response.OnStarting(SetHeader, context);
        return next(context);
    }

    private static Task SetHeader(object state)
    {
        var context = (HttpContext)state;
        context.Response.Headers[Header] = context.TraceIdentifier;
        return Task.CompletedTask;
    }
}
