using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Finds the secrets that a text itself gives away: a value after a name such as "password", as in JSON,
/// XML, a form or a record's text, and a token that is known by its shape.
/// </summary>
internal static partial class NamedSecrets
{
    // A shorter value is hidden where it stands, but is too likely a plain word to hide everywhere.
    private const int MinLengthToRemember = 6;

    private const string SecretWord = "(?:token|secret|passw(?:or)?d|passphrase|pwd|api[-_]?key|credential)";

    // A route's /{token:guid} and the type in "SecurityTokenException: …" name no value.
    private const string Name = SecretWord + @"\w{0,20}(?<!/\{\w{1,40}(?=:)|Exception)";

    // A setting, as in AllowCredentials = true, or fetch's credentials: 'include'.
    private const string NotSetting = @"(?!(?:true|false|null|include|omit|same-origin)(?![\w-]))";

    // The message of a validation attribute, as in "Password": "The Password field is required."
    private const string NotFieldMessage = @"(?!The (?:field \w|[\w ]{1,40} field ))";

    // The start of a sentence, as in "Password: Must be longer" or "token: it has expired".
    private const string NotSentence = @"(?!(?<=: )(?:(?:the|an?|it|its|this|no|not|is|must) \w"
        + @"|(?:Passwords?|Tokens?) (?:is|must|do|does|has|cannot|should) ))";

    private const string NotHarmless = NotSetting + NotFieldMessage;

    public static IEnumerable<string> FindIn(string text)
    {
        if (!Hint().IsMatch(text))
        {
            return [];
        }

        return Secret().Matches(text)
            .Select(match => match.Groups["value"].Value)
            .Where(value => value.Length >= MinLengthToRemember && value != Redactor.Hidden);
    }

    public static string HideIn(string text)
    {
        if (!Hint().IsMatch(text))
        {
            return text;
        }

        return Secret().Replace(text, match =>
        {
            var value = match.Groups["value"];
            return text[match.Index..value.Index] + Redactor.Hidden;
        });
    }

    // Each shape below has one of these words. Most texts have none, and looking for them is many times quicker.
    [GeneratedRegex(SecretWord + "|Bearer|Basic|eyJ", RegexOptions.IgnoreCase)]
    private static partial Regex Hint();

    // The shapes, in order: "password": "…", <password>…, a record's Password = …, password=…,
    // a credential with its scheme, and a JSON web token.
    [GeneratedRegex(
        Name + """\\?["']?\s{0,9}[:=]\s{0,9}\\?"""
            + "(?:\"" + NotHarmless + """(?<value>(?:[^"\\]|\\.)+)|'""" + NotHarmless + "(?<value>[^']+))"
            + "|" + @"(?<=<[\w:]{0,40})" + Name + ">(?<value>[^<]+)"
            + "|" + Name + " = " + NotSetting + @"(?<value>[^\r\n]+?)(?=, \w+ = | }|\r|\n|$)"
            + "|" + Name + """["']?[ ]{0,9}[:=][ ]{0,9}""" + NotSetting + NotSentence + """(?<value>[^\s"'&;,]+)"""
            + "|" + @"\b(?:Bearer|Basic) (?!authenticat|authoriz|WWW-)(?<value>[\w.~+/=-]{16,})"
            + "|" + @"\b(?<value>eyJ[\w-]{8,}\.[\w.-]+)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
