using System.Diagnostics;
using System.Net;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>
/// Conventional middleware: one instance for the app's life, found by its constructor and its <c>InvokeAsync</c>.
/// It logs no query string, header or body, since that is where secrets travel.
/// A <see cref="PathString"/> prints percent-encoded, so a line break in a path cannot forge a line of the log.
/// </summary>
public sealed partial class RequestLogMiddleware(
    RequestDelegate next, IOptions<RequestLogOptions> options, ILogger<RequestLogMiddleware> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        // Kept now, because a rewrite may change the path before the response comes back.
        var path = context.Request.Path;
        var method = context.Request.Method;
        var client = options.Value.IncludeClientAddress ? context.Connection.RemoteIpAddress : null;
        var started = Stopwatch.GetTimestamp();
        LogIn(method, path, client, context.TraceIdentifier);
        try
        {
            await next(context);
        }
        finally
        {
            var status = context.Response.StatusCode;
            var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;

            // A console line costs about as much as a whole cache hit, so a read that went well is a Debug line.
            var isRoutine = context.Request.IsRead() && status < 400;
            var level = isRoutine ? LogLevel.Debug : LogLevel.Information;

            // This line stands in for the exception handler's own entry. That one lacks the request id,
            // which is all that a visitor can report.
            var failure = isRoutine ? null : context.Features.Get<IExceptionHandlerFeature>()?.Error;
            if (failure is not null)
            {
                level = LogLevel.Error;
            }

            LogOut(level, failure, method, path, status, milliseconds, client, context.TraceIdentifier);
        }
    }

    // The compiler writes the bodies of these two. They cost nothing when their level is off.
    [LoggerMessage(1, LogLevel.Debug, "--> {Method} {Path} from {Client} [{RequestId}]")]
    private partial void LogIn(string method, PathString path, IPAddress? client, string requestId);

    [LoggerMessage(
        EventId = 2, Message = "<-- {Method} {Path} {Status} in {Milliseconds:0.0} ms to {Client} [{RequestId}]")]
    private partial void LogOut(
        LogLevel level, Exception? failure, string method, PathString path, int status, double milliseconds,
        IPAddress? client, string requestId);
}

public sealed class RequestLogOptions
{
    /// <summary>Whether lines name the client's address, which is personal data in many places.</summary>
    public bool IncludeClientAddress { get; set; } = true;

    /// <summary>A request that takes longer gets a warning.</summary>
    public int SlowMilliseconds { get; set; } = 1000;
}
