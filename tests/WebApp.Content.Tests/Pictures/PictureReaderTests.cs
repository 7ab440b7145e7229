using WebApp.Media;
using static WebApp.IntegrationTests.Support.SamplePictures;

namespace WebApp.Content.Tests.Pictures;

public sealed class PictureReaderTests
{
    [Fact]
    public void A_picture_that_would_not_fit_in_memory_is_refused_with_a_size_that_would()
    {
        var threeMegapixels = Flag(width: 2000, height: 1500);

        var refused = Assert.Throws<RefusedPictureException>(
            () => PictureCleaner.Clean(threeMegapixels, memory: 20_000_000));

        Assert.EndsWith("Scale it down to 2 megapixels.", refused.Refusal.Reason);
        Assert.Contains("-2000x1500.", PictureCleaner.Clean(threeMegapixels, memory: 30_000_000).Name);
    }

    [Fact]
    public async Task While_one_picture_waits_for_the_database_the_next_is_not_decoded()
    {
        using var reader = new PictureReader();
        var database = new TaskCompletionSource<PictureResult>();
        var saves = 0;
        Task<PictureResult> SaveAsync(string name, byte[] bytes)
        {
            saves++;
            return database.Task;
        }

        // Both files are in memory, so each call runs until it has to wait.
        var first = reader.ReadAsync(new MemoryStream(Flag()), SaveAsync, CancellationToken.None);
        var second = reader.ReadAsync(new MemoryStream(Noise()), SaveAsync, CancellationToken.None);
        Assert.Equal(1, saves);

        database.SetResult(new PictureResult.Added("saved"));
        await Task.WhenAll(first, second);
        Assert.Equal(2, saves);
    }
}
