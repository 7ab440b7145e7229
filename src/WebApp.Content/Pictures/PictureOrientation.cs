using SkiaSharp;

namespace WebApp.Media;

internal static class PictureOrientation
{
    /// <param name="origin">The corner of the scene that the first stored pixel shows.</param>
    public static SKBitmap TurnUpright(SKBitmap stored, SKEncodedOrigin origin)
    {
        var (degrees, isMirrored) = origin switch
        {
            SKEncodedOrigin.TopRight => (0, true),
            SKEncodedOrigin.BottomRight => (180, false),
            SKEncodedOrigin.BottomLeft => (180, true),
            SKEncodedOrigin.LeftTop => (90, true),
            SKEncodedOrigin.RightTop => (90, false),
            SKEncodedOrigin.RightBottom => (270, true),
            SKEncodedOrigin.LeftBottom => (270, false),
            _ => (0, false),
        };

        var isOnItsSide = degrees is 90 or 270;
        var upright = new SKBitmap(isOnItsSide ? stored.Info.WithSize(stored.Height, stored.Width) : stored.Info);

        // Turns the picture about its centre, and then mirrors it. A canvas applies its last step first.
        using var canvas = new SKCanvas(upright);
        canvas.Clear();
        canvas.Translate(upright.Width / 2f, upright.Height / 2f);
        canvas.Scale(isMirrored ? -1 : 1, 1);
        canvas.RotateDegrees(degrees);

        using var image = SKImage.FromBitmap(stored);
        canvas.DrawImage(image, -stored.Width / 2f, -stored.Height / 2f, SKSamplingOptions.Default);
        return upright;
    }
}
