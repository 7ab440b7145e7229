using System.Diagnostics;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>
/// Conventional middleware: one instance for the app's life, found by its constructor and its <c>InvokeAsync</c>.
/// It logs no query string, header or body, since that is where secrets travel. A <see cref="PathString"/> prints
/// percent-encoded, so a line break in a path cannot forge a line.
/// </summary>
public sealed partial class RequestLogMiddleware(RequestDelegate next, IOptions<RequestLogOptions> options, ILogger<RequestLogMiddleware> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        // Kept now, because a rewrite may change the path before the response comes back.
        var (method, path) = (context.Request.Method, context.Request.Path);
        var client = options.Value.IncludeClientAddress ? context.Connection.RemoteIpAddress : null;
        var started = Stopwatch.GetTimestamp();
        LogIn(method, path, client, context.TraceIdentifier);
        try
        {
            await next(context);
        }
        finally
        {
            // A console line costs about as much as a whole cache hit, so a read that went well is logged only on request.
            var level = context.Request.IsRead() && context.Response.StatusCode < 400 ? LogLevel.Debug : LogLevel.Information;
            var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;

            // The exception handler's own entry lacks the request id, which is all that a visitor can report.
            var failure = level == LogLevel.Debug ? null : context.Features.Get<IExceptionHandlerFeature>()?.Error;
            LogOut(level, failure, method, path, context.Response.StatusCode, milliseconds, client, context.TraceIdentifier);
        }
    }

    [LoggerMessage(1, LogLevel.Debug, "--> {Method} {Path} from {Client} [{RequestId}]")]
    private partial void LogIn(string method, PathString path, System.Net.IPAddress? client, string requestId);

    [LoggerMessage(EventId = 2, Message = "<-- {Method} {Path} {Status} in {Milliseconds:0.0} ms to {Client} [{RequestId}]")]
    private partial void LogOut(
        LogLevel level, Exception? failure, string method, PathString path, int status, double milliseconds, System.Net.IPAddress? client, string requestId);
}
