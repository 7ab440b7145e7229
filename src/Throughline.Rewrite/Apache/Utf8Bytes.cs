using System.Text;

namespace Throughline.Rewrite.Apache;

/// <summary>
/// Apache's patterns see bytes, so "é" takes two dots. Here a byte past ASCII stands as a private-use character,
/// which is no letter and has no case, just as for Apache.
/// </summary>
internal static class Utf8Bytes
{
    private const int PrivateUse = 0xF700;

    public static char AsCharacter(byte value) => (char)(Ascii.IsValid(value) ? value : PrivateUse + value);

    public static string From(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(Encoding.UTF8.GetBytes(text).Select(AsCharacter));

    public static string ToText(string bytes) =>
        Ascii.IsValid(bytes) ? bytes : Encoding.UTF8.GetString([.. bytes.Select(character => (byte)character)]);
}
