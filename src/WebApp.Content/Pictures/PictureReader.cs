using Microsoft.AspNetCore.WebUtilities;

namespace WebApp.Media;

/// <summary>Bounds the memory that pictures take, however many arrive at once. A singleton.</summary>
public sealed class PictureReader : IDisposable
{
    private const int MaxBytesInMemory = 256 * 1024;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly SemaphoreSlim _oneAtATime = new(1);

    public void Dispose() => _oneAtATime.Dispose();

    /// <summary>Cleans the picture, and hands its name and bytes to <paramref name="save"/>.</summary>
    /// <exception cref="RefusedPictureException">It is no picture, is beyond a limit, or got no turn.</exception>
    internal async Task<PictureResult> ReadAsync(
        Stream content, Func<string, byte[], Task<PictureResult>> save, CancellationToken cancellation)
    {
        // A large file waits in a temporary file. It queues only once it is whole, so a slow sender delays nobody.
        await using var waiting = new FileBufferingWriteStream(MaxBytesInMemory);
        await CopyWithinLimitAsync(content, waiting, cancellation);

        if (!await _oneAtATime.WaitAsync(LongestWait, cancellation))
        {
            throw new RefusedPictureException(PictureRefusals.Busy);
        }

        try
        {
            var file = new byte[waiting.Length];
            await waiting.DrainBufferAsync(new MemoryStream(file), cancellation);
            var (name, bytes) = PictureCleaner.Clean(file);

            // Saving is part of the turn. Otherwise cleaned pictures would pile up in memory while a database is slow.
            return await save(name, bytes);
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
