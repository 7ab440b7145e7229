using System.Text;
using SkiaSharp;
using static WebApp.IntegrationTests.Support.SamplePictures;

namespace WebApp.IntegrationTests.Publishing.Media;

public sealed class PictureFileTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("Jpeg", "image/jpeg")]
    [InlineData("Png", "image/png")]
    [InlineData("Webp", "image/webp")]
    public async Task A_photo_is_judged_by_its_bytes_and_loses_its_place_but_no_pixel(string format, string type)
    {
        var client = await site.NewApiClientAsync();
        var photo = Photo(format);

        var url = await client.AddPictureAsync(photo);
        var served = await client.Client.GetByteArrayAsync(url);

        Assert.Equal(type, (await client.GetAsync(url)).MediaType);
        Assert.Contains(Place, Encoding.ASCII.GetString(photo));
        Assert.DoesNotContain(Place, Encoding.ASCII.GetString(served));
        using var before = SKBitmap.Decode(photo);
        using var after = SKBitmap.Decode(served);
        Assert.Equal(before.Pixels, after.Pixels);
        Assert.Equal(url, await client.AddPictureAsync(served));
    }

    [Theory]
    [InlineData("<?xml version='1.0'?><svg xmlns='http://www.w3.org/2000/svg'/>", 415, "SVG can hold script")]
    [InlineData("<html>Hello</html>", 415, "not a JPEG")]
    [InlineData("", 415, "not a JPEG")]
    [InlineData("GIF89a<html>Hello, and more</html>", 400, "damaged")]
    [InlineData("RIFF\u0004\0\0\0WEBP", 400, "damaged")]
    public async Task What_is_no_picture_is_refused(string text, int status, string cause)
    {
        var client = await site.NewApiClientAsync();

        (await client.UploadAsync(Encoding.ASCII.GetBytes(text))).AssertProblem(status, cause);
    }
}
