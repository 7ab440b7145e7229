using System.Collections;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace WebApp.Media;

internal static class PictureOrientation
{
    /// <summary>Moves the pixels within their own memory, because a second copy could take 100 MB.</summary>
    /// <param name="origin">The corner of the scene that the first stored pixel shows.</param>
    /// <returns>A view of that same memory, with the upright width and height.</returns>
    public static SKPixmap TurnUpright(SKBitmap stored, SKEncodedOrigin origin)
    {
        var (width, height) = (stored.Width, stored.Height);
        var pixels = MemoryMarshal.Cast<byte, uint>(stored.GetPixelSpan());
        var isInPlace = new BitArray(pixels.Length);
        for (var start = 0; start < pixels.Length; start++)
        {
            // Put a pixel in its place, and pick up the one that was there. The chain ends where it began.
            var position = start;
            var carried = pixels[start];
            while (!isInPlace[start])
            {
                position = UprightPosition(position, width, height, origin);
                (carried, pixels[position]) = (pixels[position], carried);
                isInPlace[position] = true;
            }
        }

        var isOnItsSide = origin >= SKEncodedOrigin.LeftTop;
        return new SKPixmap(isOnItsSide ? stored.Info.WithSize(height, width) : stored.Info, stored.GetPixels());
    }

    // A position counts pixels row by row. In the last four cases, a stored row becomes a column.
    private static int UprightPosition(int position, int width, int height, SKEncodedOrigin origin)
    {
        var (y, x) = Math.DivRem(position, width);
        var mirroredX = width - 1 - x;
        var mirroredY = height - 1 - y;
        return origin switch
        {
            SKEncodedOrigin.TopRight => (y * width) + mirroredX,
            SKEncodedOrigin.BottomRight => (mirroredY * width) + mirroredX,
            SKEncodedOrigin.BottomLeft => (mirroredY * width) + x,
            SKEncodedOrigin.LeftTop => (x * height) + y,
            SKEncodedOrigin.RightTop => (x * height) + mirroredY,
            SKEncodedOrigin.RightBottom => (mirroredX * height) + mirroredY,
            SKEncodedOrigin.LeftBottom => (mirroredX * height) + y,
            _ => position,
        };
    }
}
