using System.Collections.Concurrent;
using System.Net;
using Throughline.Testing.Server;

namespace Throughline.Testing.Client;

/// <summary>
/// A client's outermost handler. It gathers the traces of one call, which has several if a redirect is followed.
/// </summary>
internal sealed class TraceHandler(HttpMessageHandler inner) : DelegatingHandler(inner)
{
    public PipelineTraceOptions Options { get; } = new();

    /// <summary>A factory offers no way to add a handler to its clients, so this reaches into the client.</summary>
    public static TraceHandler AddTo(HttpClient client)
    {
        var field = PrivateFields.Find(typeof(HttpMessageInvoker), "_handler");
        var outermost = (HttpMessageHandler)field.GetValue(client)!;
        var handler = outermost as TraceHandler ?? new TraceHandler(outermost);
        field.SetValue(client, handler);
        return handler;
    }

    protected override Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken) =>
        TraceAsync(request, () => base.SendAsync(request, cancellationToken), cancellationToken);

    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
        TraceAsync(request, () => Task.FromResult(base.Send(request, cancellationToken)), cancellationToken)
            .GetAwaiter()
            .GetResult();

    private async Task<HttpResponseMessage> TraceAsync(
        HttpRequestMessage request, Func<Task<HttpResponseMessage>> send, CancellationToken cancellationToken)
    {
        var id = Guid.NewGuid().ToString("N");
        var hops = new ConcurrentQueue<PendingTrace>();
        TraceStore.Calls[id] = hops;
        request.Headers.Add(TraceStore.CallHeader, id);

        HttpResponseMessage response;
        try
        {
            response = await send().ConfigureAwait(false);
        }
        catch when (hops.LastOrDefault()?.Finished.IsCompleted == true)
        {
            // The test server throws an exception that the app did not catch.
            await TellAsync(hops).ConfigureAwait(false);
            throw;
        }
        finally
        {
            TraceStore.Calls.TryRemove(id, out _);
            request.Headers.Remove(TraceStore.CallHeader);
        }

        if (!hops.IsEmpty)
        {
            ResponseTraces.Keep(response, [.. hops]);
            await TellWhenOverAsync(response, hops, cancellationToken).ConfigureAwait(false);
        }

        return response;
    }

    private async Task TellWhenOverAsync(
        HttpResponseMessage response, IEnumerable<PendingTrace> hops, CancellationToken cancellationToken)
    {
        // The body of a 101 is the connection itself, as a WebSocket's is. Only the test may read it.
        if (Options.Output is null || response.StatusCode == HttpStatusCode.SwitchingProtocols)
        {
            return;
        }

        // A success may be a stream that the test wants to read as it comes.
        if (response.IsSuccessStatusCode)
        {
            response.Content = new WatchedContent(response.Content, () => TellAsync(hops));
            return;
        }

        // A call such as GetStringAsync throws on this status, and never reads the body.
        try
        {
            await ResponseTraces.BufferAsync(response, cancellationToken).ConfigureAwait(false);
        }
        catch (InvalidOperationException)
        {
            // The body has not ended, so there is no story yet.
            return;
        }
        catch (OperationCanceledException)
        {
            // The test will never get this response, so it cannot dispose of it.
            response.Dispose();
            throw;
        }

        await TellAsync(hops).ConfigureAwait(false);
    }

    private async Task TellAsync(IEnumerable<PendingTrace> hops)
    {
        if (Options.Output is null)
        {
            return;
        }

        PipelineTrace trace;
        try
        {
            trace = await ResponseTraces.ReadAsync(hops).ConfigureAwait(false);
        }
        catch (InvalidOperationException)
        {
            // The test did not ask for this trace, so it must not fail for the lack of one.
            return;
        }

        if (Options.IsUnexpected(trace))
        {
            Options.Output(trace.ToString());
        }
    }
}
