using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace WebApp.Markup;

public static class TextFile
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// Reads a file as editors save them: by its byte order mark, else as UTF-8 or UTF-16 if it is that,
    /// else as Windows-1252.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        if (!MayBeUtf16(bytes) && !Utf8.IsValid(bytes))
        {
            var mixed = DecodeMostlyUtf8(bytes);
            if (mixed is not null)
            {
                return mixed;
            }
        }

        // A byte order mark wins over the guess.
        var guess = GuessEncoding(bytes);
        using var reader = new StreamReader(new MemoryStream(bytes), guess, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    private static bool MayBeUtf16(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Encoding.Unicode.Preamble)
        || bytes.StartsWith(Encoding.BigEndianUnicode.Preamble)
        || bytes.Contains((byte)0);

    private static Encoding GuessEncoding(byte[] bytes)
    {
        // In UTF-16, one of the two bytes of a Latin letter is zero. Which one tells the byte order.
        if (bytes.Length >= 2 && bytes[0] != 0 && bytes[1] == 0)
        {
            return Encoding.Unicode;
        }

        if (bytes.Length >= 2 && bytes[0] == 0 && bytes[1] != 0)
        {
            return Encoding.BigEndianUnicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252;
    }

    /// <summary>Reads UTF-8 that has a few letters pasted in as Windows-1252.</summary>
    /// <returns>Null if such letters are the rule, not the exception.</returns>
    private static string? DecodeMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        var utf8Letters = 0;
        var pastedLetters = 0;
        while (!bytes.IsEmpty)
        {
            var status = Rune.DecodeFromUtf8(bytes, out var letter, out var length);
            if (status == OperationStatus.Done)
            {
                text.Append(letter.ToString());

                // ASCII is the same in both encodings, so it counts for neither.
                utf8Letters += letter.IsAscii ? 0 : 1;
            }
            else
            {
                text.Append(Windows1252.GetString(bytes[..length]));
                pastedLetters++;
            }

            bytes = bytes[length..];
        }

        return utf8Letters >= pastedLetters ? text.ToString().TrimStart('\uFEFF') : null;
    }
}
