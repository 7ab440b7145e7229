using System.Runtime.CompilerServices;
using Throughline.Testing.Server;

namespace Throughline.Testing.Client;

/// <summary>Finds the traces that belong to a response.</summary>
internal static class ResponseTraces
{
    private const string NotTraced =
        "This response has no trace. Send the request through a client of the factory that WithPipelineTraces() "
        + "returns. If you did, the request never reached the app's pipeline: the server itself refused it, "
        + "or another server answered.";

    private const string StillRunning =
        "The app has not finished this response, so its trace is not ready. Read the body to its end, "
        + "or dispose of the response, before you ask for the trace.";

    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(30);
    private static readonly ConditionalWeakTable<HttpResponseMessage, PendingTrace[]> Kept = [];

    /// <param name="hops">Each redirect that was followed, and then the request that got this response.</param>
    public static void Keep(HttpResponseMessage response, PendingTrace[] hops) => Kept.AddOrUpdate(response, hops);

    /// <exception cref="InvalidOperationException">It says why there is no trace.</exception>
    public static Task<PipelineTrace> ReadAsync(HttpResponseMessage response) => ReadAsync(Find(response));

    /// <inheritdoc cref="ReadAsync(HttpResponseMessage)"/>
    public static async Task<PipelineTrace> ReadAsync(IEnumerable<PendingTrace> hops)
    {
        List<PipelineTrace> traces = [];
        foreach (var hop in hops)
        {
            traces.Add(new PipelineTrace(await WaitAsync(hop).ConfigureAwait(false), redirects: [.. traces]));
        }

        return traces.LastOrDefault() ?? throw new InvalidOperationException(NotTraced);
    }

    /// <summary>An app cannot finish a long body until the client has read it. This reads it, and keeps it.</summary>
    public static async Task BufferAsync(HttpResponseMessage response, CancellationToken cancellationToken = default)
    {
        try
        {
            // Like LoadIntoBufferAsync, this keeps the body. Unlike it, it takes a token on .NET 8 too.
            var reading = response.Content.ReadAsByteArrayAsync(cancellationToken);
            await reading.WaitAsync(TimeToFinish, cancellationToken).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            throw new InvalidOperationException(StillRunning);
        }
        catch (HttpRequestException brokeOff)
        {
            response.Content = new BrokenContent(response.Content, brokeOff);
        }
        catch (InvalidOperationException)
        {
            // The test has read the body already, or disposed of it.
        }
    }

    private static PendingTrace[] Find(HttpResponseMessage response)
    {
        if (Kept.TryGetValue(response, out var hops))
        {
            return hops;
        }

        var id = response.Headers.TryGetValues(Tracer.Header, out var ids) ? ids.First() : "";
        return TraceStore.ById.TryGetValue(id, out var pending) ? [pending] : [];
    }

    private static async Task<FinishedTrace> WaitAsync(PendingTrace pending)
    {
        try
        {
            var finished = await pending.Finished.WaitAsync(TimeToFinish).ConfigureAwait(false);
            return finished ?? throw new InvalidOperationException("The inspector does not trace its own pages.");
        }
        catch (TimeoutException)
        {
            throw new InvalidOperationException(StillRunning);
        }
    }
}
