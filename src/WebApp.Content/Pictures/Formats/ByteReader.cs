namespace WebApp.Media;

/// <summary>Walks through a file, and throws <see cref="InvalidDataException"/> if it ends too soon.</summary>
internal sealed class ByteReader(byte[] file)
{
    private int _position;

    public ReadOnlySpan<byte> Rest => file.AsSpan(_position);

    public ReadOnlySpan<byte> Peek(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            throw new InvalidDataException("The file is cut short.");
        }

        return Rest[..(int)count];
    }

    public ReadOnlySpan<byte> Read(long count)
    {
        var bytes = Peek(count);
        _position += bytes.Length;
        return bytes;
    }

    public byte ReadByte() => Read(1)[0];
}
