using System.IO.Pipelines;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Passes each call to the real writer, and reports writes to <see cref="CountingBody"/>.
/// </summary>
internal sealed class CountingWriter(PipeWriter inner, CountingBody body) : PipeWriter
{
    /// <summary>The memory that was last handed out, from which a refusal is copied.</summary>
    private Memory<byte> _lent;

    public override bool CanGetUnflushedBytes => inner.CanGetUnflushedBytes;

    public override long UnflushedBytes => inner.UnflushedBytes;

    public override void Advance(int bytes)
    {
        if (bytes >= 0 && bytes <= _lent.Length)
        {
            body.Refusal.Add(_lent.Span[..bytes]);
        }

        _lent = default;
        inner.Advance(bytes);
        body.Count += bytes;
    }

    public override ValueTask<FlushResult> WriteAsync(
        ReadOnlyMemory<byte> source, CancellationToken cancellationToken = default)
    {
        using var write = body.BeginWrite(source.Length);
        body.Refusal.Add(source.Span);
        return inner.WriteAsync(source, cancellationToken);
    }

    public override Memory<byte> GetMemory(int sizeHint = 0) => _lent = inner.GetMemory(sizeHint);

    public override Span<byte> GetSpan(int sizeHint = 0) =>
        body.Refusal.IsWanted ? GetMemory(sizeHint).Span : inner.GetSpan(sizeHint);

    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        using var write = body.BeginWrite(bytes: 0);
        return inner.FlushAsync(cancellationToken);
    }

    public override void CancelPendingFlush() => inner.CancelPendingFlush();

    public override void Complete(Exception? exception = null) => inner.Complete(exception);

    public override ValueTask CompleteAsync(Exception? exception = null) => inner.CompleteAsync(exception);
}
