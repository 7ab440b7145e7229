using System.Net;

namespace Throughline.Testing.Client;

/// <summary>A response's body, with something to do once the client has read all of it into memory.</summary>
internal sealed class WatchedContent(HttpContent inner, Func<Task> afterReading) : WrappedContent(inner)
{
    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
        SerializeToStreamAsync(stream, context, CancellationToken.None);

    protected override async Task SerializeToStreamAsync(
        Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        await Inner.CopyToAsync(stream, context, cancellationToken).ConfigureAwait(false);
        await afterReading().ConfigureAwait(false);
    }

    protected override void SerializeToStream(
        Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        Inner.CopyTo(stream, context, cancellationToken);
        afterReading().GetAwaiter().GetResult();
    }

    protected override Task<Stream> CreateContentReadStreamAsync() => Inner.ReadAsStreamAsync();

    protected override Stream CreateContentReadStream(CancellationToken cancellationToken) =>
        Inner.ReadAsStream(cancellationToken);
}
