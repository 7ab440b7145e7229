using System.Buffers.Binary;
using System.Text;

namespace WebApp.Media;

/// <summary>A WebP is a header and a list of chunks: a name of four letters, a length and the content.</summary>
internal static class WebPFile
{
    private const int ChunkHeader = 8;
    private const byte ExifAndXmpFlags = 0x0C;

    // The features, the pixels, their transparency and colours, and the frames of an animation.
    private static readonly HashSet<string> Needed = ["VP8X", "VP8 ", "VP8L", "ALPH", "ICCP", "ANIM", "ANMF"];

    /// <summary>Keeps what draws the picture.</summary>
    public static byte[] Strip(byte[] file)
    {
        // The whole file is one chunk, which holds the word WEBP and the other chunks.
        var whole = ReadChunk(new ByteReader(file));
        var reader = new ByteReader(whole);
        using var kept = new MemoryStream(file.Length);
        kept.Write(reader.Read(ChunkHeader + "WEBP".Length));

        while (!reader.Rest.IsEmpty)
        {
            var chunk = ReadChunk(reader);
            var name = Encoding.ASCII.GetString(chunk, 0, 4);
            if (name == "VP8X" && chunk.Length > ChunkHeader)
            {
                chunk[ChunkHeader] &= byte.MaxValue - ExifAndXmpFlags;
            }

            if (Needed.Contains(name))
            {
                kept.Write(chunk);
            }
        }

        var stripped = kept.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(stripped.AsSpan(4), stripped.Length - ChunkHeader);
        return stripped;
    }

    // Content of an odd length is followed by one byte of padding.
    private static byte[] ReadChunk(ByteReader reader)
    {
        long length = BinaryPrimitives.ReadUInt32LittleEndian(reader.Peek(ChunkHeader)[4..]);
        return reader.Read(ChunkHeader + length + (length % 2)).ToArray();
    }
}
