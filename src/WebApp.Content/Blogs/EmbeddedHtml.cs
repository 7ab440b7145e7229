using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>
/// Takes out the HTML elements whose source an article would show as text. One that embeds something becomes
/// a link to it.
/// </summary>
internal sealed partial class EmbeddedHtml(BlogPost file, ImportLosses losses)
{
    private const int TimeoutMilliseconds = 2000;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    public string Convert(string body)
    {
        var code = new CodeRanges(body, countIndented: true);
        var tags = Tag().Matches(body).Where(tag => !code.Contains(tag.Index)).ToList();
        var converted = new StringBuilder();
        var copied = 0;
        for (var i = 0; i < tags.Count; i++)
        {
            var start = tags[i];
            if (start.Index < copied || IsEndTag(start))
            {
                continue;
            }

            var last = FindEndTag(tags, i) ?? start;
            var end = last.Index + last.Length;
            converted.Append(body, copied, start.Index - copied).Append(Replace(start, body[start.Index..end]));
            copied = end;
        }

        return converted.Append(body, copied, body.Length - copied).ToString();
    }

    private static string NameOf(Match tag) => tag.Groups["name"].Value.ToLowerInvariant();

    private static bool IsEndTag(Match tag) => tag.Groups["end"].Success;

    private static Match? FindEndTag(List<Match> tags, int start)
    {
        // A script may write a script tag. Elsewhere, a second start tag means that the first was not closed.
        var name = NameOf(tags[start]);
        var next = tags.Skip(start + 1).FirstOrDefault(tag =>
            tag.Groups["name"].ValueSpan.Equals(name, StringComparison.OrdinalIgnoreCase)
            && (name != "script" || IsEndTag(tag)));
        return next is not null && IsEndTag(next) ? next : null;
    }

    private string Replace(Match start, string element)
    {
        var name = NameOf(start);
        var address = name switch
        {
            "script" => AddressIn(start.Value),
            "iframe" or "video" or "audio" or "object" or "embed" => AddressIn(element),
            _ => null,
        };
        if (address is not null)
        {
            losses.Add(LossKind.Embed, file.Path, $"<{name}> {address}");

            // HTML, because a Markdown link inside a <div> would stay text.
            var encoded = WebUtility.HtmlEncode(address);
            return $"<a href=\"{encoded}\">{encoded}</a>";
        }

        // A bare tag that is never closed is part of a sentence, as in "a List<object>".
        if (element.Equals($"<{name}>", StringComparison.OrdinalIgnoreCase))
        {
            return element;
        }

        losses.Add(LossKind.Element, file.Path, $"<{name}>");
        return "";
    }

    private static string? AddressIn(string html)
    {
        var address = WebUtility.HtmlDecode(Source().Match(html).Groups["address"].Value).Trim();
        if (address.StartsWith("//", StringComparison.Ordinal))
        {
            return "https:" + address;
        }

        var hasScheme = address.Split('/', '?', '#')[0].Contains(':');
        var isWeb = address.Split(':')[0].ToLowerInvariant() is "http" or "https";
        return address != "" && (isWeb || !hasScheme) ? address : null;
    }

    [GeneratedRegex(
        @"(?<!\\)<(?<end>/)?(?<name>style|script|noscript|iframe|video|audio|object|embed|svg|canvas|link|meta)"
        + """(\s(?>"[^"]*"|'[^']*'|[^<>])*)?/?>""",
        Options,
        TimeoutMilliseconds)]
    private static partial Regex Tag();

    [GeneratedRegex(
        """\s(src|data|data-src)\s*=\s*("(?<address>[^"]*)"|'(?<address>[^']*)'|(?<address>[^\s>]+))""",
        Options,
        TimeoutMilliseconds)]
    private static partial Regex Source();
}
