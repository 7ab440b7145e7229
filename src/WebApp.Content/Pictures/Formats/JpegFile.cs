using System.Buffers.Binary;

namespace WebApp.Media;

/// <summary>A JPEG is a list of segments. Each starts with the byte FF and a marker that says what it is.</summary>
internal static class JpegFile
{
    private const byte Escape = 0xFF;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte FirstApplication = 0xE0;
    private const int JfifWithoutThumbnail = 14;

    public static ReadOnlySpan<byte> Signature => [Escape, 0xD8, Escape];

    /// <summary>Keeps what draws the picture. A phone's second picture or video, after the end, goes too.</summary>
    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file);
        using var kept = new MemoryStream(file.Length);
        kept.Write(reader.Read(2));

        for (var marker = ReadMarker(reader); marker != EndOfImage; marker = ReadMarker(reader))
        {
            // The length counts its own two bytes.
            var length = reader.Read(2);
            var content = reader.Read(BinaryPrimitives.ReadUInt16BigEndian(length) - 2);
            if (IsNeeded(marker, content))
            {
                kept.Write([Escape, marker]);
                kept.Write(length);
                kept.Write(content);
            }

            if (marker == StartOfScan)
            {
                kept.Write(reader.Read(LengthOfScan(reader.Rest)));
            }
        }

        kept.Write([Escape, EndOfImage]);
        return kept.ToArray();
    }

    // Below the application segments are the tables and the scans. Of the others, three say how to read colours.
    private static bool IsNeeded(byte marker, ReadOnlySpan<byte> content) =>
        marker < FirstApplication
        || (content.StartsWith("JFIF\0"u8) && content.Length == JfifWithoutThumbnail)
        || content.StartsWith("ICC_PROFILE\0"u8)
        || (marker == 0xEE && content.StartsWith("Adobe"u8));

    // Some cameras leave padding between segments.
    private static byte ReadMarker(ByteReader reader)
    {
        while (!StartsWithMarker(reader.Peek(2)))
        {
            reader.ReadByte();
        }

        return reader.Read(2)[1];
    }

    // The compressed pixels state no length. They run up to the next marker.
    private static int LengthOfScan(ReadOnlySpan<byte> rest)
    {
        var length = 0;
        while (length + 1 < rest.Length && !StartsWithMarker(rest[length..]))
        {
            length++;
        }

        return length;
    }

    // FF 00 stands for the byte FF, FF FF is padding, and D0 to D7 divide a scan.
    private static bool StartsWithMarker(ReadOnlySpan<byte> bytes) =>
        bytes[0] == Escape && bytes[1] is not (0 or Escape or (>= 0xD0 and <= 0xD7));
}
