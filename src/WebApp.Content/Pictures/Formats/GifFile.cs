namespace WebApp.Media;

/// <summary>A GIF is a header, and then frames and extensions up to a trailer.</summary>
internal static class GifFile
{
    private const byte Extension = 0x21;
    private const byte Frame = 0x2C;
    private const byte Trailer = 0x3B;
    private const byte FrameTiming = 0xF9;
    private const byte Application = 0xFF;

    /// <summary>Keeps the frames, their timing and the number of loops.</summary>
    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file);
        using var kept = new MemoryStream(file.Length);

        var header = reader.Read(13);
        kept.Write(header);
        kept.Write(ReadPalette(reader, flags: header[10]));

        // Some programs leave the trailer out, and browsers do not mind.
        while (!reader.Rest.IsEmpty && reader.Rest[0] != Trailer)
        {
            if (reader.Rest[0] == Frame)
            {
                CopyFrame(reader, kept);
            }
            else if (reader.Rest[0] == Extension)
            {
                CopyExtensionIfNeeded(reader, kept);
            }
            else if (reader.ReadByte() != 0)
            {
                throw new InvalidDataException("The file has a block of no known kind.");
            }
        }

        kept.WriteByte(Trailer);
        return kept.ToArray();
    }

    private static void CopyFrame(ByteReader reader, MemoryStream kept)
    {
        var header = reader.Read(10);
        kept.Write(header);
        kept.Write(ReadPalette(reader, flags: header[9]));

        var codeSize = reader.ReadByte();
        kept.WriteByte(codeSize);
        kept.Write(ReadPieces(reader));
    }

    private static void CopyExtensionIfNeeded(ByteReader reader, MemoryStream kept)
    {
        var header = reader.Read(2);
        var content = ReadPieces(reader);
        var isLoopCount = header[1] == Application && content[1..].StartsWith("NETSCAPE2.0"u8);
        if (header[1] == FrameTiming || isLoopCount)
        {
            kept.Write(header);
            kept.Write(content);
        }
    }

    // The highest bit says whether there is a palette, and the lowest three how large it is.
    private static ReadOnlySpan<byte> ReadPalette(ByteReader reader, byte flags)
    {
        var hasPalette = (flags & 0x80) != 0;
        var colours = 2 << (flags & 0x07);
        return reader.Read(hasPalette ? colours * 3 : 0);
    }

    // Each piece starts with its length, and an empty one is the last.
    private static ReadOnlySpan<byte> ReadPieces(ByteReader reader)
    {
        var start = reader.Rest;
        for (var length = reader.ReadByte(); length > 0; length = reader.ReadByte())
        {
            reader.Read(length);
        }

        return start[..(start.Length - reader.Rest.Length)];
    }
}
