using static Microsoft.AspNetCore.Http.StatusCodes;
using static WebApp.Media.PictureResult;

namespace WebApp.Media;

/// <summary>Every reason for which a file is not taken as a picture.</summary>
internal static class PictureRefusals
{
    private const string SvgErrorMessage = "SVG can hold script, so it is not accepted. Use a PNG instead.";
    private const string UnknownErrorMessage = "The file is not a JPEG, PNG, GIF or WebP picture.";
    private const string DamagedErrorMessage = "The picture is damaged or incomplete.";
    private const string TooLargeErrorMessage = "The picture is larger than {0} MB.";
    private const string PixelsErrorMessage =
        "The picture has more than {0} megapixels, or a side of more than {1} pixels.";
    private const string FramesErrorMessage = "The animation has too many frames for its size.";
    private const string MemoryErrorMessage =
        "This server has too little memory for the picture. Scale it down to {0} megapixels.";
    private const string BusyErrorMessage = "The site is busy with other pictures. Please try again in a minute.";

    public static readonly Refused Svg = new(Status415UnsupportedMediaType, SvgErrorMessage);
    public static readonly Refused UnknownFormat = new(Status415UnsupportedMediaType, UnknownErrorMessage);
    public static readonly Refused Damaged = new(Status400BadRequest, DamagedErrorMessage);
    public static readonly Refused TooManyFrames = new(Status400BadRequest, FramesErrorMessage);
    public static readonly Refused Busy = new(Status503ServiceUnavailable, BusyErrorMessage);

    public static readonly Refused TooLarge =
        new(Status413PayloadTooLarge, TooLargeErrorMessage, PictureLimits.MaxMegabytes);

    public static readonly Refused TooManyPixels =
        new(Status400BadRequest, PixelsErrorMessage, PictureLimits.MaxMegapixels, PictureLimits.MaxSide);

    public static Refused TooLargeForMemory(long megapixelsThatFit) =>
        new(Status413PayloadTooLarge, MemoryErrorMessage, megapixelsThatFit);
}
