using Microsoft.AspNetCore.Http.Features;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Tracing;

/// <summary>Says who may read traces.</summary>
internal interface ITraceGuard
{
    bool IsReachable(HttpContext context);

    Task<bool> AllowsUserAsync(HttpContext context);
}

/// <summary>Starts a recording for each request, and files its trace when the response is over.</summary>
internal sealed class Tracer(
    IServiceProvider services, AppDescription app, TraceHistory history, ISet<string> visibleKeys, ITraceGuard guard)
{
    /// <summary>The response header that carries the trace's id.</summary>
    public const string Header = "Pipeline-Trace";

    private const string TagHeader = "Pipeline-Tag";
    private const int MaxTagLength = 40;

    private readonly AsyncLocal<Recorder?> _currentRecorder = services.GetRequiredService<AsyncLocal<Recorder?>>();
    private readonly CheckGaps _gaps = services.GetRequiredService<CheckGaps>();
    private readonly string? _logNote = services.GetRequiredService<LogCapture>().Note;
    private readonly ITraceJudge[] _judges = [.. services.GetServices<ITraceJudge>()];
    private readonly CodeLines _codeLines = new();

    public async Task TraceAsync(HttpContext context, RequestDelegate pipeline)
    {
        var request = context.Request;
        var response = context.Response;
        var path = request.PathBase + request.Path;

        var redactor = new Redactor(visibleKeys, path.Value ?? "");
        redactor.AddFrom(request);
        var requestHeaders = TraceHeaders.Copy(request.Headers);
        var recorder = new Recorder(context, redactor, _gaps);
        _currentRecorder.Value = recorder;

        var started = StartTrace(request, path, redactor) with { LogNote = _logNote };
        var entry = history.Add(started);
        var isReachable = guard.IsReachable(context);
        var aborted = false;
        var unhandled = false;

        // Callbacks run last to first. So these two run after all of the app's, and after a cache has
        // copied the headers.
        response.OnStarting(() =>
        {
            recorder.ResponseStarting();
            return AddHeadersAsync(context, started.Id, isReachable);
        });
        recorder.Finish = Finish;
        response.OnCompleted(Finish);

        Task Finish()
        {
            if (recorder.IsClosed)
            {
                return Task.CompletedTask;
            }

            recorder.Close();
            redactor.AddFormOf(context);

            // The server answers a bad request, such as one that is too large, with a status of its own.
            var isBadRequest = recorder.Steps.FirstOrDefault()?.Thrown is BadHttpRequestException;
            var status = unhandled && !isBadRequest ? StatusCodes.Status500InternalServerError : response.StatusCode;
            var builder = new TraceBuilder(recorder, redactor, app, _codeLines);
            var trace = builder.Build(started, status, aborted, requestHeaders, TraceHeaders.Copy(response.Headers));
            foreach (var judge in _judges)
            {
                _gaps.Attempt("a finished request", () => trace = judge.Judge(trace, builder.Finished(context)));
            }

            history.Complete(entry, trace);
            return Task.CompletedTask;
        }

        // The probes find the recorder among the request's features.
        context.Features.Set(recorder);
        WatchedUser.Attach(context, recorder);
        var responseFeature = context.Features.GetRequiredFeature<IHttpResponseFeature>();
        context.Features.Set<IHttpResponseFeature>(new ObservedResponse(responseFeature, recorder));

        var succeeded = false;
        try
        {
            await pipeline(context);
            succeeded = true;
        }
        finally
        {
            aborted = context.RequestAborted.IsCancellationRequested;

            // An exception is on its way to the server, which answers 500 if it still can.
            unhandled = !succeeded && !aborted && !response.HasStarted;
        }
    }

    private static Trace StartTrace(HttpRequest request, PathString path, Redactor redactor)
    {
        return new Trace(
            Id: Guid.NewGuid().ToString("N"),
            StartedAt: DateTimeOffset.UtcNow,
            Method: Redactor.Shorten(request.Method),
            Path: Redactor.Shorten(path.ToUriComponent()),
            Query: redactor.Query(request.QueryString.Value),
            Tag: ReadTag(request));
    }

    private static string? ReadTag(HttpRequest request)
    {
        var tags = request.Headers[TagHeader];
        var isOneShortTag = tags.Count == 1 && tags[0]?.Length <= MaxTagLength;
        return isOneShortTag ? tags[0] : null;
    }

    private async Task AddHeadersAsync(HttpContext context, string traceId, bool isReachable)
    {
        var response = context.Response;
        response.Headers[Header] = traceId;

        // Server-Timing is the one header of a page that its scripts can read. It makes the inspector's
        // bar appear, so it goes only to those who may open the inspector.
        var isPage = response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;

        // A 304 has no content type. It may stand for a page, whose stored headers it replaces.
        var mayBePage = isPage || response.StatusCode == StatusCodes.Status304NotModified;
        if (isReachable && mayBePage && await guard.AllowsUserAsync(context))
        {
            response.Headers.Append("Server-Timing", $"pipeline;desc=\"{traceId}\"");
        }
    }
}
