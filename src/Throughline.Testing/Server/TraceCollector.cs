using System.Collections.Concurrent;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.TestHost;
using Throughline.Inspector.Endpoints;

namespace Throughline.Testing.Server;

/// <summary>Hands each of an app's traces to the test that sent the request, and counts it for the coverage.</summary>
internal sealed class TraceCollector(Inspection inspection, Coverage coverage, IServer server)
    : ITraceJudge, IDisposable
{
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(5);

    private readonly Coverage _coverageOfRun = Coverage.OfRun(inspection.Application);
    private readonly ConcurrentDictionary<PendingTrace, bool> _running = new();
    private readonly ConcurrentQueue<string> _storedIds = new();

    /// <summary>Runs ahead of the inspector, and so ahead of all of the app.</summary>
    public RequestDelegate Surround(RequestDelegate inspector) => async context =>
    {
        var pending = new PendingTrace();
        context.Features.Set(pending);
        var call = TakeCall(context.Request);
        if (call is null)
        {
            context.Response.OnStarting(() => StoreById(context.Response, pending));
        }

        call?.Enqueue(pending);
        _running[pending] = true;
        try
        {
            await inspector(context).ConfigureAwait(false);
        }
        catch when (server is TestServer && context.Features.Get<Recorder>()?.Finish is { } finish)
        {
            // This server hands the exception to the test, and never completes the response.
            await finish().ConfigureAwait(false);
            throw;
        }
        finally
        {
            // An app may serve the inspector's pages itself, and those are not traced.
            if (context.Features.Get<Recorder>() is null)
            {
                pending.Skip();
                _running.TryRemove(pending, out _);
            }
        }
    };

    public Trace Judge(Trace trace, FinishedRequest request)
    {
        if (request.Context.Features.Get<PendingTrace>() is { } pending)
        {
            var chosen = Describe(trace, trace.Reach?.Matched);
            var refuser = request.Steps.Find(step => step.Pass == 1 && step.Refusal is not null);
            CountReached(trace, wasRefused: refuser is not null);

            // The CSRF protection of .NET 11 refuses too, but that is no test of authorization.
            var failedAuthorization = refuser?.Checks?.Any(check => !check.HasSucceeded) == true;
            if (failedAuthorization && chosen is not null)
            {
                Add(chosen, isRefusal: true);
            }

            pending.Finish(new FinishedTrace(trace, chosen));
            _running.TryRemove(pending, out _);
        }

        return trace;
    }

    /// <summary>
    /// A test can have its response a moment before the request is counted. A request that stays open, such as
    /// a WebSocket, is not waited for to its end.
    /// </summary>
    public void WaitForRunningRequests() =>
        Task.WaitAny([Task.WhenAll(_running.Keys.Select(pending => pending.Finished))], TimeToFinish);

    public void Dispose()
    {
        while (_storedIds.TryDequeue(out var id))
        {
            TraceStore.ById.TryRemove(id, out _);
        }
    }

    private static ConcurrentQueue<PendingTrace>? TakeCall(HttpRequest request) =>
        request.Headers.Remove(TraceStore.CallHeader, out var id)
            ? TraceStore.Calls.GetValueOrDefault(id.ToString())
            : null;

    private Task StoreById(HttpResponse response, PendingTrace pending)
    {
        if (response.Headers[Tracer.Header] is [{ } id])
        {
            TraceStore.ById[id] = pending;
            _storedIds.Enqueue(id);
        }

        return Task.CompletedTask;
    }

    private void CountReached(Trace trace, bool wasRefused)
    {
        // An MVC filter refuses from inside its endpoint, whose action has not run.
        var reached = (trace.Reach?.Ran ?? [])
            .Where(endpoint => !wasRefused || endpoint != trace.Reach!.Matched)
            .Select(endpoint => Describe(trace, endpoint));
        foreach (var endpoint in reached.OfType<PipelineEndpoint>())
        {
            Add(endpoint, isRefusal: false);
        }
    }

    private void Add(PipelineEndpoint endpoint, bool isRefusal)
    {
        coverage.Add(endpoint, isRefusal);
        _coverageOfRun.Add(endpoint, isRefusal);
    }

    /// <summary>Names an endpoint as the list of endpoints does.</summary>
    private PipelineEndpoint? Describe(Trace trace, Endpoint? endpoint)
    {
        if (endpoint is null || trace.Reach is null)
        {
            return null;
        }

        var name = inspection.RowOf(trace with { Reach = trace.Reach with { Answerer = null, Matched = endpoint } });
        if (name is null)
        {
            return null;
        }

        var hosts = endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts ?? [];
        return new PipelineEndpoint(EndpointMethods.Of(endpoint), name.Route, name.Handler, hosts);
    }
}
