using SkiaSharp;

namespace WebApp.Media;

/// <summary>A kind of file that the site takes. A file's own name and content type never count.</summary>
internal sealed record PictureFormat(
    string Extension, string ContentType, SKEncodedImageFormat Encoding, Func<byte[], byte[]> StripMetadata)
{
    private static readonly PictureFormat Jpeg = new("jpg", "image/jpeg", SKEncodedImageFormat.Jpeg, JpegFile.Strip);
    private static readonly PictureFormat Png = new("png", "image/png", SKEncodedImageFormat.Png, PngFile.Strip);
    private static readonly PictureFormat Gif = new("gif", "image/gif", SKEncodedImageFormat.Gif, GifFile.Strip);
    private static readonly PictureFormat WebP = new("webp", "image/webp", SKEncodedImageFormat.Webp, WebPFile.Strip);
    private static readonly PictureFormat[] All = [Jpeg, Png, Gif, WebP];

    /// <summary>Tells the format from the first bytes, so that no other of Skia's decoders ever sees a file.</summary>
    public static PictureFormat? Detect(ReadOnlySpan<byte> file)
    {
        if (file.StartsWith(JpegFile.Signature))
        {
            return Jpeg;
        }

        if (file.StartsWith(PngFile.Signature))
        {
            return Png;
        }

        if (file.StartsWith("GIF87a"u8) || file.StartsWith("GIF89a"u8))
        {
            return Gif;
        }

        var isWebP = file.Length >= 12 && file.StartsWith("RIFF"u8) && file[8..].StartsWith("WEBP"u8);
        return isWebP ? WebP : null;
    }

    /// <summary>The format of a stored picture.</summary>
    public static PictureFormat OfName(string name) =>
        All.Single(format => name.EndsWith(format.Extension, StringComparison.Ordinal));
}
