namespace WebApp.Media;

/// <summary>What one picture may cost. A small file can unpack to gigabytes, so pixels are bounded too.</summary>
internal static class PictureLimits
{
    public const int Megabyte = 1024 * 1024;
    public const int MaxMegabytes = 10;
    public const int MaxBytes = MaxMegabytes * Megabyte;

    /// <summary>A decoded pixel takes four bytes, and twice that while its picture is being turned.</summary>
    public const int MaxMegapixels = 25;

    public const int MaxSide = 16_000;

    /// <summary>All the frames of an animation together, which each reader's browser has to decode.</summary>
    public const long MaxAnimationPixels = 2_000_000_000;

    public const int MaxFrames = 5_000;
}
