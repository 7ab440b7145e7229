using System.Buffers.Binary;
using SkiaSharp;

namespace WebApp.Media;

/// <summary>A camera's notes: a header that points to a count of entries, and then those entries.</summary>
internal static class Exif
{
    private const int HeaderLength = 8;
    private const int EntryLength = 12;
    private const int OrientationTag = 0x0112;

    /// <summary>Upright, unless the notes can be read and say otherwise.</summary>
    public static SKEncodedOrigin OriginOf(ReadOnlySpan<byte> exif)
    {
        if (exif.Length < HeaderLength)
        {
            return SKEncodedOrigin.TopLeft;
        }

        var isBigEndian = exif.StartsWith("MM"u8);
        long start = isBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(exif[4..])
            : BinaryPrimitives.ReadUInt32LittleEndian(exif[4..]);

        var count = ReadNumber(exif, start, isBigEndian);
        for (var index = 0; index < count; index++)
        {
            var entry = start + 2 + (index * EntryLength);
            var value = (SKEncodedOrigin)ReadNumber(exif, entry + 8, isBigEndian);
            if (ReadNumber(exif, entry, isBigEndian) == OrientationTag && Enum.IsDefined(value))
            {
                return value;
            }
        }

        return SKEncodedOrigin.TopLeft;
    }

    /// <summary>Two bytes, or 0 beyond the end.</summary>
    private static int ReadNumber(ReadOnlySpan<byte> exif, long position, bool isBigEndian)
    {
        if (position + 2 > exif.Length)
        {
            return 0;
        }

        var bytes = exif[(int)position..];
        return isBigEndian
            ? BinaryPrimitives.ReadUInt16BigEndian(bytes)
            : BinaryPrimitives.ReadUInt16LittleEndian(bytes);
    }
}
