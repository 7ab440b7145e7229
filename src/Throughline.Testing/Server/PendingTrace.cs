namespace Throughline.Testing.Server;

/// <summary>A trace, and the endpoint that routing chose for it.</summary>
internal sealed record FinishedTrace(Trace Trace, PipelineEndpoint? Endpoint);

/// <summary>A trace that is on its way. A client can have its response before the app has finished.</summary>
internal sealed class PendingTrace
{
    private readonly TaskCompletionSource<FinishedTrace?> _finished =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Its result is null if the request was not traced.</summary>
    public Task<FinishedTrace?> Finished => _finished.Task;

    public void Finish(FinishedTrace trace) => _finished.TrySetResult(trace);

    public void Skip() => _finished.TrySetResult(null);
}
