using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tracing;

/// <summary>Tells the text that a trace can show, even where it equals one of the request's values.</summary>
internal static partial class HarmlessText
{
    /// <summary>One everyday word or a small number, such as "json", "Admin" or "42".</summary>
    [GeneratedRegex(@"^(\p{L}\p{Ll}{0,9}|\p{Lu}{1,4}|[a-z]{2}-[A-Z]{2}|\d{1,3})\z")]
    public static partial Regex Word();

    /// <summary>Lowercase words and numbers with hyphens between them, such as "my-first-post-2".</summary>
    [GeneratedRegex(@"^(\p{Ll}{1,15}|\d{1,5})(-(\p{Ll}{1,15}|\d{1,5}))*\z")]
    public static partial Regex Slug();

    /// <summary>The name of a header whose value comes from the protocol, and not from a user.</summary>
    [GeneratedRegex(
        "^(Host|Origin|Allow|Vary|Date|Age|Cache-Control|Content-(Type|Length|Encoding|Language)"
            + "|Accept(-Encoding|-Language)?|Access-Control-.+|X-Forwarded-(For|Host|Proto))$",
        RegexOptions.IgnoreCase)]
    public static partial Regex HeaderName();

    /// <summary>What a client sends in the place of a credential that it does not have.</summary>
    public static bool IsPlaceholder(string word) => word is "token" or "null" or "undefined";
}
