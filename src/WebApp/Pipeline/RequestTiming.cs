using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>The two things that the inline middleware in Program.cs does with its stopwatch.</summary>
public sealed partial class RequestTiming(IOptions<RequestLogOptions> options, ILogger<RequestTiming> logger)
{
    /// <summary>Browsers show this header in their network panel.</summary>
    public static Task AddHeader(HttpResponse response, long started)
    {
        // The invariant culture writes a decimal point, whatever the page's language.
        var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        var value = string.Create(CultureInfo.InvariantCulture, $"app;dur={milliseconds:F1}");
        response.Headers.Append("Server-Timing", value);
        return Task.CompletedTask;
    }

    public void WarnIfSlow(HttpContext context, long started)
    {
        var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        if (milliseconds > options.Value.SlowMilliseconds && !IsMeantToStayOpen(context))
        {
            LogSlow(context.Request.Method, context.Request.Path, milliseconds, context.TraceIdentifier);
        }
    }

    // Such as a WebSocket or a large download. An endpoint says so by turning its timeout off.
    private static bool IsMeantToStayOpen(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<DisableRequestTimeoutAttribute>() is not null;

    [LoggerMessage(LogLevel.Warning, "Slow request: {Method} {Path} took {Milliseconds:0} ms [{RequestId}]")]
    private partial void LogSlow(string method, PathString path, double milliseconds, string requestId);
}
