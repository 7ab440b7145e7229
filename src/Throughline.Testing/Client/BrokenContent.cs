using System.Net;

namespace Throughline.Testing.Client;

/// <summary>A body that broke off while it was read for a story. The next reader gets the same failure.</summary>
internal sealed class BrokenContent(HttpContent inner, HttpRequestException failure) : WrappedContent(inner)
{
    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
        Task.FromException(failure);

    protected override void SerializeToStream(
        Stream stream, TransportContext? context, CancellationToken cancellationToken) => throw failure;
}
