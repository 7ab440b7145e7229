using Microsoft.AspNetCore.WebUtilities;

namespace WebApp.Media;

/// <summary>Bounds the memory that pictures take, however many arrive at once. A singleton.</summary>
public sealed class PictureReader : IDisposable
{
    private const int MaxBytesInMemory = 256 * 1024;

    private readonly SemaphoreSlim _oneAtATime = new(1);

    public void Dispose() => _oneAtATime.Dispose();

    /// <exception cref="RefusedPictureException">It is no picture, or is beyond a limit.</exception>
    internal async Task<(string Name, byte[] Bytes)> ReadAsync(Stream content, CancellationToken cancellation)
    {
        // A large file waits in a temporary file. It queues only once it is whole, so a slow sender delays nobody.
        await using var waiting = new FileBufferingWriteStream(MaxBytesInMemory);
        await CopyWithinLimitAsync(content, waiting, cancellation);

        await _oneAtATime.WaitAsync(cancellation);
        try
        {
            var file = new byte[waiting.Length];
            await waiting.DrainBufferAsync(new MemoryStream(file), cancellation);
            return PictureCleaner.Clean(file);
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    // It counts what arrives, because a part of a multipart body does not state its length.
    private static async Task CopyWithinLimitAsync(Stream from, Stream to, CancellationToken cancellation)
    {
        var buffer = new byte[64 * 1024];
        int count;
        while ((count = await from.ReadAsync(buffer, cancellation)) > 0)
        {
            if (to.Length + count > PictureLimits.MaxBytes)
            {
                throw new RefusedPictureException(PictureRefusals.TooLarge);
            }

            await to.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }
    }
}
