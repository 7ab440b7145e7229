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
    public static (string Name, byte[] Bytes) Clean(byte[] file) => Clean(file, PictureLimits.Memory);

    /// <param name="memory">How many bytes the work may take.</param>
    public static (string Name, byte[] Bytes) Clean(byte[] file, long memory)
    {
        var format = PictureFormat.Detect(file);
        if (format is null)
        {
            throw new RefusedPictureException(LooksLikeSvg(file) ? PictureRefusals.Svg : PictureRefusals.UnknownFormat);
        }

        var stripped = Strip(file, format);

        // A camera stores the pixels as its sensor saw them, and notes in the metadata which way is up.
        var origin = format.Encoding == SKEncodedImageFormat.Png ? PngFile.OriginOf(file) : OriginOf(file);
        var mayTurnWebP = format.Encoding == SKEncodedImageFormat.Webp && origin != SKEncodedOrigin.TopLeft;
        var bytesPerPixel = mayTurnWebP ? PictureLimits.BytesPerTurnedWebPPixel : PictureLimits.BytesPerPixel;

        using var pixels = Decode(stripped, memory / bytesPerPixel, out var isAnimated);
        if (origin == SKEncodedOrigin.TopLeft || isAnimated)
        {
            return (PictureAddress.NameFor(stripped, pixels.Width, pixels.Height, format), stripped);
        }

        using var upright = PictureOrientation.TurnUpright(pixels, origin);
        using var encoded = upright.Encode(format.Encoding, Quality)
            ?? throw new RefusedPictureException(PictureRefusals.Damaged);
        if (encoded.Size > PictureLimits.MaxBytes)
        {
            throw new RefusedPictureException(PictureRefusals.TooLarge);
        }

        var turned = Strip(encoded.ToArray(), format);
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

    private static void CheckLimits(SKCodec codec, long pixelsThatFit)
    {
        var size = codec.Info.Size;
        var pixels = (long)size.Width * size.Height;
        var longestSide = Math.Max(size.Width, size.Height);
        if (pixels > PictureLimits.MaxMegapixels * 1_000_000L || longestSide > PictureLimits.MaxSide)
        {
            throw new RefusedPictureException(PictureRefusals.TooManyPixels);
        }

        if (pixels > pixelsThatFit)
        {
            throw new RefusedPictureException(PictureRefusals.TooLargeForMemory(pixelsThatFit / 1_000_000));
        }

        var frames = codec.FrameCount;
        if (frames > PictureLimits.MaxFrames || frames * pixels > PictureLimits.MaxAnimationPixels)
        {
            throw new RefusedPictureException(PictureRefusals.TooManyFrames);
        }
    }

    /// <summary>Of an animation, the first frame.</summary>
    private static SKBitmap Decode(byte[] file, long pixelsThatFit, out bool isAnimated)
    {
        // The decoder can hold as much memory as the pixels do, so it ends with this method.
        using var codec = Open(file);
        CheckLimits(codec, pixelsThatFit);
        isAnimated = codec.FrameCount > 1;

        // The encoders take this layout as it is. From another, they would first make a copy.
        var alpha = codec.Info.IsOpaque ? SKAlphaType.Opaque : SKAlphaType.Unpremul;
        var info = codec.Info.WithColorType(SKColorType.Rgba8888).WithAlphaType(alpha);
        var pixels = new SKBitmap(info);
        if (info.IsEmpty || codec.GetPixels(info, pixels.GetPixels()) != SKCodecResult.Success)
        {
            pixels.Dispose();
            throw new RefusedPictureException(PictureRefusals.Damaged);
        }

        return pixels;
    }
}
