namespace WebApp.Media;

/// <summary>What one picture may cost. A small file can unpack to gigabytes, so pixels are bounded too.</summary>
internal static class PictureLimits
{
    public const int Megabyte = 1024 * 1024;
    public const int MaxMegabytes = 10;
    public const int MaxBytes = MaxMegabytes * Megabyte;

    public const int MaxMegapixels = 25;

    public const int MaxSide = 16_000;

    /// <summary>All the frames of an animation together, which each reader's browser has to decode.</summary>
    public const long MaxAnimationPixels = 2_000_000_000;

    public const int MaxFrames = 5_000;

    /// <summary>A decoded pixel takes four bytes. The rest is for the decoder or the encoder.</summary>
    public const int BytesPerPixel = 10;

    /// <summary>WebP's encoder needs far more than the others, above all for transparency.</summary>
    public const int BytesPerTurnedWebPPixel = 32;

    /// <summary>
    /// What one picture may take. In a container, .NET counts three quarters of the limit as available,
    /// so this is half of that limit. Going past the limit would end the whole site.
    /// </summary>
    public static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * 2 / 3;
}
