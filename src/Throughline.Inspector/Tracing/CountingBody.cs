using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Counts the bytes written to a response body. It buffers nothing, so streaming is as it was. Each write is also a
/// boundary: a stage that supplies a body, as compression does, sets its headers from inside the first one.
/// </summary>
/// <param name="supplier">The step that put the inner body in place, or null for the server's own.</param>
internal sealed class CountingBody(IHttpResponseBodyFeature inner, Recorder recorder, Step? supplier) : IHttpResponseBodyFeature
{
    public long Count { get; private set; }

    public Stream Stream => field ??= new CountingStream(inner.Stream, this);

    public PipeWriter Writer => field ??= new CountingWriter(inner.Writer, this);

    /// <summary>Adds a counter if the stage above replaced the body, as compression and the caches do.</summary>
    public static (CountingBody? Body, bool Added) Ensure(HttpContext context, Recorder recorder, Step? above)
    {
        switch (context.Features.Get<IHttpResponseBodyFeature>())
        {
            case CountingBody counting:
                return (counting, false);

            // A stage that swapped in a MemoryStream of its own may expect to find that very object.
            case null or StreamResponseBodyFeature { Stream.CanSeek: true }:
                return (null, false);

            case var body:
                var added = new CountingBody(body, recorder, above);
                context.Features.Set<IHttpResponseBodyFeature>(added);
                return (added, true);
        }
    }

    public void Remove(HttpContext context)
    {
        if (context.Features.Get<IHttpResponseBodyFeature>() == this)
        {
            context.Features.Set(inner);
        }
    }

    public void DisableBuffering() => inner.DisableBuffering();

    public Task StartAsync(CancellationToken cancellationToken = default)
    {
        using var write = Writing(0);
        return inner.StartAsync(cancellationToken);
    }

    public Task CompleteAsync() => inner.CompleteAsync();

    public Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default)
    {
        using var write = Writing(count ?? (File.Exists(path) ? new FileInfo(path).Length - offset : 0));
        return inner.SendFileAsync(path, offset, count, cancellationToken);
    }

    private Recorder.Write Writing(long bytes)
    {
        Count += bytes;
        return recorder.BeginWrite(supplier);
    }

    private sealed class CountingWriter(PipeWriter inner, CountingBody body) : PipeWriter
    {
        public override bool CanGetUnflushedBytes => inner.CanGetUnflushedBytes;

        public override long UnflushedBytes => inner.UnflushedBytes;

        public override void Advance(int bytes)
        {
            inner.Advance(bytes);
            body.Count += bytes;
        }

        public override ValueTask<FlushResult> WriteAsync(ReadOnlyMemory<byte> source, CancellationToken cancellationToken = default)
        {
            using var write = body.Writing(source.Length);
            return inner.WriteAsync(source, cancellationToken);
        }

        public override Memory<byte> GetMemory(int sizeHint = 0) => inner.GetMemory(sizeHint);

        public override Span<byte> GetSpan(int sizeHint = 0) => inner.GetSpan(sizeHint);

        public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
        {
            using var write = body.Writing(0);
            return inner.FlushAsync(cancellationToken);
        }

        public override void CancelPendingFlush() => inner.CancelPendingFlush();

        public override void Complete(Exception? exception = null) => inner.Complete(exception);

        public override ValueTask CompleteAsync(Exception? exception = null) => inner.CompleteAsync(exception);
    }

    private sealed class CountingStream(Stream inner, CountingBody body) : Stream
    {
        public override bool CanRead => inner.CanRead;

        public override bool CanSeek => inner.CanSeek;

        public override bool CanWrite => inner.CanWrite;

        public override long Length => inner.Length;

        public override long Position { get => inner.Position; set => inner.Position = value; }

        public override void Write(byte[] buffer, int offset, int count)
        {
            using var write = body.Writing(count);
            inner.Write(buffer, offset, count);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            using var write = body.Writing(buffer.Length);
            return inner.WriteAsync(buffer, cancellationToken);
        }

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
        {
            using var write = body.Writing(count);
            return inner.WriteAsync(buffer, offset, count, cancellationToken);
        }

        // The base class would turn these into a synchronous write, which Kestrel forbids.
        public override IAsyncResult BeginWrite(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
            TaskToAsyncResult.Begin(WriteAsync(buffer, offset, count), callback, state);

        public override void EndWrite(IAsyncResult asyncResult) => TaskToAsyncResult.End(asyncResult);

        public override void Flush() => inner.Flush();

        public override Task FlushAsync(CancellationToken cancellationToken)
        {
            using var write = body.Writing(0);
            return inner.FlushAsync(cancellationToken);
        }

        public override int Read(byte[] buffer, int offset, int count) => inner.Read(buffer, offset, count);

        public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

        public override void SetLength(long value) => inner.SetLength(value);
    }
}
