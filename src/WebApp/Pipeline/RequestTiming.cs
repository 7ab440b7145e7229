using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>The two things that the inline middleware in Program.cs does with its stopwatch.</summary>
public sealed partial class RequestTiming(IOptions<RequestLogOptions> options, ILogger<RequestTiming> logger)
{
    /// <summary>Browsers show this in their network panel.</summary>
    public static Task AddHeader(HttpResponse response, long started)
    {
        var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        response.Headers.Append("Server-Timing", string.Create(CultureInfo.InvariantCulture, $"app;dur={milliseconds:F1}"));
        return Task.CompletedTask;
    }

    public void WarnIfSlow(HttpContext context, long started)
    {
        // A socket or a gRPC stream is meant to stay open.
        var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        if (milliseconds > options.Value.SlowMilliseconds && !context.WebSockets.IsWebSocketRequest && context.Response.ContentType != "application/grpc")
        {
            LogSlow(context.Request.Method, context.Request.Path, milliseconds, context.TraceIdentifier);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Slow request: {Method} {Path} took {Milliseconds:0} ms [{RequestId}]")]
    private partial void LogSlow(string method, PathString path, double milliseconds, string requestId);
}
