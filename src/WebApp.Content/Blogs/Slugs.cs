using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace WebApp.Articles;

/// <summary>Turns a title into the last segment of a URL, the same way under any server locale.</summary>
public static partial class Slugs
{
    /// <summary>Longer than one made from a title, so that a slug which the site numbered still fits.</summary>
    internal const int MaxChosenLength = 120;

    /// <summary>Keeps one article from reserving slugs without end.</summary>
    internal const int MaxFormer = 100;

    private const int MaxLength = 80;

    public static string From(string title)
    {
        // C, C# and C++ are three subjects.
        var spelled = SharpSign().Replace(title, " sharp ");
        spelled = PlusSign().Replace(spelled, " plus ");
        return WithoutSigns(spelled);
    }

    /// <summary>A slug that someone typed: as it is if it is valid, or else treated like a title.</summary>
    internal static string FromChosen(string text) => IsValid(text) ? text : From(text);

    internal static bool IsValid(string text) => text.Length <= MaxChosenLength && ValidSlug().IsMatch(text);

    /// <summary>Keeps only the letters and digits.</summary>
    internal static string WithoutSigns(string title)
    {
        var slug = new StringBuilder();

        // Splits "ñ" into "n" and a tilde. U+FFFE is the one character that Normalize throws on.
        var decomposed = title.Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormKD);
        foreach (var letter in decomposed)
        {
            if (slug.Length >= MaxLength)
            {
                break;
            }

            var spelling = Spell(char.ToLowerInvariant(letter));
            if (spelling is not null)
            {
                slug.Append(spelling);
            }
            else if (slug.Length > 0 && slug[^1] != '-')
            {
                slug.Append('-');
            }
        }

        // A title with no Latin letters or digits still needs an address.
        if (slug.Length == 0)
        {
            var hash = SHA256.HashData(Encoding.UTF8.GetBytes(title));
            return "article-" + Convert.ToHexStringLower(hash, 0, 4);
        }

        return slug.ToString(0, Math.Min(slug.Length, MaxLength)).TrimEnd('-');
    }

    /// <returns>The letter in ASCII, "" to drop it, or null if it separates words.</returns>
    private static string? Spell(char letter)
    {
        if (char.IsAsciiLetterOrDigit(letter))
        {
            return letter.ToString();
        }

        var isAccent = char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;
        if (isAccent)
        {
            return "";
        }

        return letter switch
        {
            '\'' or '’' => "",
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'ø' => "o",
            'ł' => "l",
            'đ' => "d",
            'ı' => "i",
            _ => null,
        };
    }

    // The sign in "C#" and "C#12", but not in "#1" or "issue#1".
    [GeneratedRegex(@"(?<=[A-Za-z])[#♯＃](?!\w)|(?<=\b[A-Za-z])[#♯＃]")]
    private static partial Regex SharpSign();

    // The signs in "C++" and "A+", but not in "this + that".
    [GeneratedRegex("(?<=[A-Za-z0-9][+＋]{0,2})[+＋]")]
    private static partial Regex PlusSign();

    [GeneratedRegex(@"^[a-z0-9]+(-[a-z0-9]+)*\z")]
    private static partial Regex ValidSlug();
}
