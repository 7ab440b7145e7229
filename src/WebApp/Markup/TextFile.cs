using System.Text;
using System.Text.Unicode;

namespace WebApp.Markup;

public static class TextFile
{
    /// <summary>Reads a file as editors save them: by its byte order mark, else as UTF-8 or UTF-16 if it is that, else as Windows-1252.</summary>
    public static string Decode(byte[] bytes)
    {
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
