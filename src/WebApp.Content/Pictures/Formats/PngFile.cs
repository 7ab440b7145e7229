using System.Buffers.Binary;
using System.Text;
using SkiaSharp;

namespace WebApp.Media;

/// <summary>A PNG is a list of chunks: a length, a name of four letters, the content and a checksum.</summary>
internal static class PngFile
{
    private const int BytesAroundContent = 12;

    // The pixels, how to read their colours, and the frames of an animation.
    private static readonly HashSet<string> Needed =
    [
        "IHDR", "PLTE", "IDAT", "IEND", "tRNS",
        "gAMA", "cHRM", "sRGB", "iCCP", "cICP", "sBIT",
        "acTL", "fcTL", "fdAT",
    ];

    public static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Keeps what draws the picture.</summary>
    public static byte[] Strip(byte[] file)
    {
        using var kept = new MemoryStream(file.Length);
        kept.Write(Signature);
        foreach (var (name, chunk) in Chunks(file))
        {
            if (Needed.Contains(name))
            {
                kept.Write(chunk);
            }
        }

        return kept.ToArray();
    }

    /// <summary>Skia reads the orientation of the other formats, but not of this one.</summary>
    public static SKEncodedOrigin OriginOf(byte[] file)
    {
        var exif = Chunks(file).FirstOrDefault(chunk => chunk.Name == "eXIf").Bytes;
        return exif is null ? SKEncodedOrigin.TopLeft : Exif.OriginOf(exif.AsSpan(8..^4));
    }

    private static IEnumerable<(string Name, byte[] Bytes)> Chunks(byte[] file)
    {
        var reader = new ByteReader(file);
        reader.Read(Signature.Length);

        var name = "";
        while (name != "IEND")
        {
            long length = BinaryPrimitives.ReadUInt32BigEndian(reader.Peek(4));
            var chunk = reader.Read(length + BytesAroundContent).ToArray();
            name = Encoding.ASCII.GetString(chunk, 4, 4);
            yield return (name, chunk);
        }
    }
}
