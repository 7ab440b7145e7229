using System.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Throughline.Inspector.Web;

namespace Throughline.Inspector.Tracing;

/// <summary>Starts a recording for each request, and files its trace when the response is over.</summary>
internal sealed class Tracer
{
    public const string Header = "Pipeline-Trace";

    private readonly Inspection _inspection;
    private readonly AccessGuard _guard;
    private readonly RequestDelegate _pipeline;

    public Tracer(Inspection inspection, AccessGuard guard, IServiceProvider services, RequestDelegate pipeline)
    {
        (_inspection, _guard, _pipeline) = (inspection, guard, pipeline);

        // Both end with the app's container, which owns the listener and the logger factory.
        services.GetRequiredService<DiagnosticListener>().Subscribe(new MvcEvents(inspection.Ambient), MvcEvents.IsWanted);
        services.GetRequiredService<ILoggerFactory>().AddProvider(new LogCapture(inspection.Ambient));
    }

    public async Task TraceAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var path = request.PathBase + request.Path;
        var redactor = new Redactor(_inspection.Options.VisibleQueryKeys, path.Value ?? "");
        redactor.AddFrom(request);
        var recorder = _inspection.Ambient.Value = new Recorder(context, redactor);
        var started = new Trace(
            Guid.NewGuid().ToString("N"), DateTimeOffset.UtcNow, Redactor.Shorten(request.Method), Redactor.Shorten(path.ToUriComponent()),
            redactor.Query(request.QueryString.Value), request.Headers["Pipeline-Tag"] is [{ Length: <= 40 } tag] ? tag : null);
        var entry = _inspection.History.Add(started);
        var reachable = _guard.IsReachable(context);
        var (aborted, unhandled) = (false, false);

        // Callbacks run in reverse, so these two come after all of the app's, and after a cache has copied the headers.
        response.OnStarting(async () =>
        {
            recorder.ResponseStarting();
            response.Headers[Header] = started.Id;

            // Scripts cannot read a page's headers, except this one. It makes the bar appear, so only for those who may look.
            if (reachable && response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true && await _guard.AllowsAsync(context))
            {
                response.Headers.Append("Server-Timing", $"pipeline;desc=\"{started.Id}\"");
            }
        });
        response.OnCompleted(() =>
        {
            recorder.Close();
            redactor.AddFormOf(context);
            var status = unhandled ? StatusCodes.Status500InternalServerError : response.StatusCode;
            _inspection.History.Complete(entry, new TraceBuilder(recorder, redactor, _inspection).Build(started, status, aborted));
            return Task.CompletedTask;
        });

        context.Features.Set(recorder);
        context.Features.Set<IHttpResponseFeature>(new ObservedResponse(context.Features.GetRequiredFeature<IHttpResponseFeature>(), recorder));
        var finished = false;
        try
        {
            await _pipeline(context);
            finished = true;
        }
        finally
        {
            aborted = context.RequestAborted.IsCancellationRequested;
            unhandled = !finished && !aborted && !response.HasStarted;
        }
    }
}
