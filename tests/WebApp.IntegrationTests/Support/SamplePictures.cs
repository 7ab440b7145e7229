using System.Buffers.Binary;
using System.Text;
using SkiaSharp;

namespace WebApp.IntegrationTests.Support;

/// <summary>Makes the files that the tests clean and upload.</summary>
public static class SamplePictures
{
    /// <summary>Stands for a location, wherever a format can hold one.</summary>
    public const string Place = "51.5007N 0.1246W";

    /// <summary>Blue, with a red quarter at the top left.</summary>
    public static byte[] Flag(string format = "Png", int width = 64, int height = 32)
    {
        using var bitmap = new SKBitmap(width, height);
        bitmap.Erase(SKColors.Blue);
        bitmap.Erase(SKColors.Red, new SKRectI(0, 0, width / 2, height / 2));
        using var encoded = bitmap.Encode(Enum.Parse<SKEncodedImageFormat>(format), 95);
        return encoded.ToArray();
    }

    /// <summary>A PNG unlike any other, of about three bytes a pixel.</summary>
    public static byte[] Noise(int side = 8)
    {
        var pixels = new byte[side * side * 4];
        Random.Shared.NextBytes(pixels);
        var info = new SKImageInfo(side, side, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var image = SKImage.FromPixelCopy(info, pixels);
        using var encoded = image.Encode();
        return encoded.ToArray();
    }

    /// <summary>A flag as a camera would save it, with an orientation and a place.</summary>
    public static byte[] Photo(string format, byte orientation = 1)
    {
        var place = Encoding.ASCII.GetBytes(Place);
        byte[] header = [.. "MM"u8, 0, 42, 0, 0, 0, 8];
        byte[] orientationTag = [1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
        byte[] exif = [.. header, 0, 1, .. orientationTag, 0, 0, 0, 0, .. place];
        var flag = Flag(format);
        if (format == "Jpeg")
        {
            byte[] segments = [.. Segment(0xE1, [.. "Exif\0\0"u8, .. exif]), .. Segment(0xFE, place)];
            return [.. flag[..2], .. segments, .. flag[2..], .. place];
        }

        if (format == "Png")
        {
            byte[] chunks = [.. PngChunk("eXIf", exif), .. PngChunk("tEXt", [.. "At\0"u8, .. place])];
            return [.. flag[..33], .. chunks, .. flag[33..], .. place];
        }

        var pixels = flag[flag.AsSpan().IndexOf("VP8 "u8)..];
        var features = WebPChunk("VP8X", [0x0C, 0, 0, 0, 63, 0, 0, 31, 0, 0]);
        byte[] metadata = [.. WebPChunk("EXIF", exif), .. WebPChunk("XMP ", place)];
        return WebPChunk("RIFF", [.. "WEBP"u8, .. features, .. pixels, .. metadata]);
    }

    /// <summary>A GIF that loops over frames of one pixel, on a screen of any size.</summary>
    public static byte[] Animation(int frames, ushort side = 1, bool withPlace = false)
    {
        byte[] size = [(byte)side, (byte)(side >> 8)];
        byte[] header = [.. "GIF89a"u8, .. size, .. size, 0x80, 0, 0, 0, 0, 0, 255, 255, 255];
        byte[] loop = [0x21, 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0];
        byte[] comment = withPlace ? [0x21, 0xFE, (byte)Place.Length, .. Encoding.ASCII.GetBytes(Place), 0] : [];
        byte[] frame = [0x21, 0xF9, 4, 0, 10, 0, 0, 0, 0x2C, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x44, 1, 0];
        return [.. header, .. loop, .. comment, .. Enumerable.Repeat(frame, frames).SelectMany(bytes => bytes), 0x3B];
    }

    private static byte[] Segment(byte marker, byte[] content) =>
        [0xFF, marker, 0, (byte)(content.Length + 2), .. content];

    private static byte[] WebPChunk(string name, byte[] content)
    {
        byte[] chunk = [.. Encoding.ASCII.GetBytes(name), 0, 0, 0, 0, .. content, .. new byte[content.Length % 2]];
        BinaryPrimitives.WriteInt32LittleEndian(chunk.AsSpan(4), content.Length);
        return chunk;
    }

    private static byte[] PngChunk(string name, byte[] content)
    {
        byte[] chunk = [0, 0, 0, (byte)content.Length, .. Encoding.ASCII.GetBytes(name), .. content, 0, 0, 0, 0];
        var checksum = uint.MaxValue;
        foreach (var next in chunk[4..^4])
        {
            checksum ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                checksum = (checksum >> 1) ^ ((checksum & 1) * 0xEDB88320);
            }
        }

        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~checksum);
        return chunk;
    }
}
