using SkiaSharp;

namespace WebApp.Media;

/// <summary>
/// Proves that a file is a picture, and drops all that does not draw it: the place, the camera, comments.
/// The pixels are copied as they are, so nothing blurs, an animation still runs, and cleaning a
/// clean file changes nothing. Only a picture that has to be turned upright is encoded again.
/// </summary>
internal static class PictureCleaner
{
    private const int Quality = 90;

    /// <exception cref="RefusedPictureException">It is no picture, or is beyond a limit.</exception>
    public static (string Name, byte[] Bytes) Clean(byte[] file)
    {
        var format = PictureFormat.Detect(file);
        if (format is null)
        {
            throw new RefusedPictureException(LooksLikeSvg(file) ? PictureRefusals.Svg : PictureRefusals.UnknownFormat);
        }

        var stripped = Strip(file, format);
        using var codec = Open(stripped);
        CheckLimits(codec);
        using var pixels = Decode(codec);

        // A camera stores the pixels as its sensor saw them, and notes in the metadata which way is up.
        var origin = format.Encoding == SKEncodedImageFormat.Png ? PngFile.OriginOf(file) : OriginOf(file);
        if (origin == SKEncodedOrigin.TopLeft || codec.FrameCount > 1)
        {
            return (PictureAddress.NameFor(stripped, pixels.Width, pixels.Height, format), stripped);
        }

        using var upright = PictureOrientation.TurnUpright(pixels, origin);
        using var encoded = upright.Encode(format.Encoding, Quality);
        var turned = Strip(encoded.ToArray(), format);
        if (turned.Length > PictureLimits.MaxBytes)
        {
            throw new RefusedPictureException(PictureRefusals.TooLarge);
        }

        return (PictureAddress.NameFor(turned, upright.Width, upright.Height, format), turned);
    }

    // Only chooses the message. Whatever is not one of the four formats is refused.
    private static bool LooksLikeSvg(ReadOnlySpan<byte> file) => file.IndexOf("<svg"u8) is >= 0 and < 4096;

    private static byte[] Strip(byte[] file, PictureFormat format)
    {
        try
        {
            return format.StripMetadata(file);
        }
        catch (InvalidDataException)
        {
            throw new RefusedPictureException(PictureRefusals.Damaged);
        }
    }

    /// <summary>Reads the header, and no pixels yet.</summary>
    private static SKCodec Open(byte[] file)
    {
        using var data = SKData.CreateCopy(file);
        return SKCodec.Create(data) ?? throw new RefusedPictureException(PictureRefusals.Damaged);
    }

    private static SKEncodedOrigin OriginOf(byte[] file)
    {
        using var codec = Open(file);
        return codec.EncodedOrigin;
    }

    private static void CheckLimits(SKCodec codec)
    {
        var size = codec.Info.Size;
        var pixels = (long)size.Width * size.Height;
        var longestSide = Math.Max(size.Width, size.Height);
        if (pixels > PictureLimits.MaxMegapixels * 1_000_000L || longestSide > PictureLimits.MaxSide)
        {
            throw new RefusedPictureException(PictureRefusals.TooManyPixels);
        }

        var frames = codec.FrameCount;
        if (frames > PictureLimits.MaxFrames || frames * pixels > PictureLimits.MaxAnimationPixels)
        {
            throw new RefusedPictureException(PictureRefusals.TooManyFrames);
        }
    }

    /// <summary>Of an animation, the first frame.</summary>
    private static SKBitmap Decode(SKCodec codec)
    {
        var info = codec.Info.WithColorType(SKColorType.Rgba8888).WithAlphaType(SKAlphaType.Premul);
        var pixels = new SKBitmap(info);
        if (info.IsEmpty || codec.GetPixels(info, pixels.GetPixels()) != SKCodecResult.Success)
        {
            pixels.Dispose();
            throw new RefusedPictureException(PictureRefusals.Damaged);
        }

        // Lets Skia draw from these pixels without copying them first.
        pixels.SetImmutable();
        return pixels;
    }
}
