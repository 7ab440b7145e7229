using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Counts the bytes written to a response body. It holds none back, so streaming still works. It also
/// tells the recorder of each write, because a stage that supplies a body, as compression does, sets its
/// headers from inside the first one.
/// </summary>
/// <param name="supplier">The step that put the inner body in place, or null for the server's own.</param>
internal sealed class CountingBody(IHttpResponseBodyFeature inner, Recorder recorder, Step? supplier)
    : IHttpResponseBodyFeature
{
    private CountingStream? _stream;
    private CountingWriter? _writer;

    public long Count { get; set; }

    public required RefusalCopy Refusal { get; init; }

    public Stream Stream => _stream ??= new CountingStream(inner.Stream, this);

    public PipeWriter Writer => _writer ??= new CountingWriter(inner.Writer, this);

    /// <summary>
    /// Gives a step the counter of the response body. It adds a new one if the stage above replaced the
    /// body, as compression and the caches do.
    /// </summary>
    public static void AttachTo(Step step, HttpContext context, Recorder recorder)
    {
        var body = context.Features.Get<IHttpResponseBodyFeature>();
        if (body is CountingBody counter)
        {
            step.Body = counter;
            step.BytesAtEntry = counter.Count;
            return;
        }

        // A stage that swapped in a MemoryStream of its own may expect to find that very object.
        var isOwnBuffer = body is StreamResponseBodyFeature streamBody && streamBody.Stream.CanSeek;
        if (body is null || isOwnBuffer)
        {
            return;
        }

        step.Body = new CountingBody(body, recorder, supplier: step.Parent)
        {
            Refusal = new RefusalCopy(context.Features.Get<IHttpResponseFeature>()),
        };
        step.OwnsBody = true;
        context.Features.Set<IHttpResponseBodyFeature>(step.Body);
    }

    /// <summary>
    /// Notes a change of body if the step put out more or less than the steps below it did.
    /// </summary>
    /// <returns>How many bytes the step put out.</returns>
    public static long Finish(Step step, HttpContext context)
    {
        if (step.Body is null)
        {
            return step.ChildBytes;
        }

        var bytes = step.Body.Count - step.BytesAtEntry;
        if (bytes != step.ChildBytes)
        {
            var from = step.ChildBytes == 0 ? null : $"{step.ChildBytes} bytes";
            step.Changes.Add(new Change(ChangeKinds.Body, Name: null, from, $"{bytes} bytes", ChangePhases.Out));
        }

        if (step.OwnsBody)
        {
            step.Body.Remove(context);
        }

        return bytes;
    }

    /// <summary>Puts the inner body back, unless a stage has replaced this one in turn.</summary>
    private void Remove(HttpContext context)
    {
        if (context.Features.Get<IHttpResponseBodyFeature>() == this)
        {
            context.Features.Set(inner);
        }
    }

    /// <summary>Counts a write. Dispose the result once the inner body has been called.</summary>
    public Recorder.WriteScope BeginWrite(long bytes)
    {
        Count += bytes;
        return recorder.BeginWrite(supplier);
    }

    public void DisableBuffering() => inner.DisableBuffering();

    public Task StartAsync(CancellationToken cancellationToken = default)
    {
        using var write = BeginWrite(bytes: 0);
        return inner.StartAsync(cancellationToken);
    }

    public Task CompleteAsync() => inner.CompleteAsync();

    public Task SendFileAsync(
        string path, long offset, long? count, CancellationToken cancellationToken = default)
    {
        using var write = BeginWrite(count ?? BytesToEndOfFile(path, offset));
        return inner.SendFileAsync(path, offset, count, cancellationToken);
    }

    private static long BytesToEndOfFile(string path, long offset) =>
        File.Exists(path) ? new FileInfo(path).Length - offset : 0;
}
