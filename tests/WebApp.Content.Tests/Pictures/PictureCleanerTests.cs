using System.Text;
using SkiaSharp;
using WebApp.Media;
using static WebApp.IntegrationTests.Support.SamplePictures;

namespace WebApp.Content.Tests.Pictures;

public sealed class PictureCleanerTests
{
    [Theory]
    [InlineData("Jpeg", 1, "64x32", false, false)]
    [InlineData("Jpeg", 2, "64x32", true, false)]
    [InlineData("Jpeg", 3, "64x32", true, true)]
    [InlineData("Jpeg", 4, "64x32", false, true)]
    [InlineData("Jpeg", 5, "32x64", false, false)]
    [InlineData("Jpeg", 6, "32x64", true, false)]
    [InlineData("Jpeg", 7, "32x64", true, true)]
    [InlineData("Jpeg", 8, "32x64", false, true)]
    [InlineData("Webp", 6, "32x64", true, false)]
    [InlineData("Png", 6, "32x64", true, false)]
    public void A_photo_is_turned_upright_once(string format, byte orientation, string size, bool right, bool bottom)
    {
        var (name, cleaned) = PictureCleaner.Clean(Photo(format, orientation));

        using var upright = SKBitmap.Decode(cleaned);
        var corner = upright.GetPixel(right ? upright.Width - 4 : 4, bottom ? upright.Height - 4 : 4);
        Assert.Equal(size, $"{upright.Width}x{upright.Height}");
        Assert.Contains($"-{size}.", name);
        Assert.True(corner.Red > 200 && corner.Blue < 50, $"The red corner is {corner}.");
        Assert.DoesNotContain(Place, Encoding.ASCII.GetString(cleaned));
        Assert.Equal(name, PictureCleaner.Clean(cleaned).Name);
    }

    [Fact]
    public void An_animation_keeps_all_but_its_comment()
    {
        var (_, cleaned) = PictureCleaner.Clean(Animation(frames: 3, withPlace: true));

        Assert.Equal(Animation(frames: 3), cleaned);
    }

    [Theory]
    [InlineData("Jpeg")]
    [InlineData("Png")]
    [InlineData("Webp")]
    [InlineData("Gif")]
    public void A_damaged_file_is_refused_or_cleaned_into_a_form_that_keeps_its_name(string format)
    {
        var whole = format == "Gif" ? Animation(frames: 3, withPlace: true) : Photo(format);
        AssertRefused(whole[..^40], "damaged");

        var random = new Random(1);
        for (var round = 0; round < 40; round++)
        {
            var file = whole.ToArray();
            file[random.Next(file.Length)] = (byte)random.Next(256);
            (string Name, byte[] Bytes) cleaned;
            try
            {
                cleaned = PictureCleaner.Clean(file);
            }
            catch (RefusedPictureException refused)
            {
                Assert.True(refused.Refusal.Status is 400 or 415, $"Round {round}: {refused.Message}");
                continue;
            }

            Assert.Equal(cleaned.Name, PictureCleaner.Clean(cleaned.Bytes).Name);
        }
    }

    [Theory]
    [InlineData(1, 60_000, "megapixels")]
    [InlineData(1, 5_001, "megapixels")]
    [InlineData(5_001, 1, "too many frames")]
    [InlineData(200, 4_000, "too many frames")]
    public void A_small_file_that_unpacks_to_too_much_is_refused(int frames, ushort side, string cause) =>
        AssertRefused(Animation(frames, side), cause);

    private static void AssertRefused(byte[] file, string cause)
    {
        var refusal = Assert.Throws<RefusedPictureException>(() => PictureCleaner.Clean(file)).Refusal;

        Assert.Equal(400, refusal.Status);
        Assert.Contains(cause, refusal.Reason);
    }
}
