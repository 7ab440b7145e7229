using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Ganss.Xss;

namespace WebApp.Markup;

/// <summary>
/// The last step for a text with tags. HtmlSanitizer parses the HTML as a browser would, removes whatever
/// is not listed here, and writes every element back closed. The lists include what the site's own
/// renderers write. <see cref="HtmlTagWriter"/> has already held the author's tags to fewer attributes.
/// </summary>
internal static partial class Sanitizer
{
    // Start and end tags, Markdown's included, because each element takes time and memory to parse.
    private const int MaxTags = 20_000;

    private static readonly HtmlSanitizer Instance = Create();

    public static string Clean(string html)
    {
        // Highlighted code has most of an article's elements and none of its author's, so it waits outside.
        var listings = new List<string>();
        html = HighlightedCode().Replace(html, code =>
        {
            listings.Add(code.Groups["code"].Value);
            return code.Groups["start"].Value + (listings.Count - 1);
        });

        if (html.AsSpan().Count('<') > MaxTags)
        {
            throw new MarkdownLimitException(MarkdownLimits.TooMuchHtml);
        }

        html = Instance.Sanitize(html, outputFormatter: new QuoteEncodingFormatter());

        // A block inside a paragraph ends it early, which leaves empty ones behind.
        html = html.Replace("<p></p>", "");

        return HighlightedCode().Replace(html, code =>
        {
            var index = int.Parse(code.Groups["code"].ValueSpan, CultureInfo.InvariantCulture);
            return code.Groups["start"].Value + listings[index];
        });
    }

    private static HtmlSanitizer Create()
    {
        var sanitizer = new HtmlSanitizer();
        sanitizer.AllowedTags.Clear();
        sanitizer.AllowedTags.UnionWith([.. HtmlTag.InlineNames, .. HtmlTag.BlockNames, "input", "section"]);
        sanitizer.AllowedAttributes.Clear();
        sanitizer.AllowedAttributes.UnionWith(
        [
            "alt", "aria-label", "checked", "class", "colspan", "dir", "disabled", "height", "href", "id",
            "lang", "open", "rel", "reversed", "role", "rowspan", "scope", "src", "start", "tabindex",
            "title", "type", "width",
        ]);

        // One rule for every address, so that a tag elsewhere in the text changes no Markdown link.
        sanitizer.FilterUrl += (_, url) =>
            url.SanitizedUrl = LinkRules.IsAllowed(url.OriginalUrl) ? url.OriginalUrl : null;
        return sanitizer;
    }

    // Only CodeRenderer writes this class, because an author's tag keeps none.
    [GeneratedRegex("""(?<start><code class="language-[^"]*">)(?<code>[\s\S]*?)(?=</code>)""")]
    private static partial Regex HighlightedCode();

    /// <summary>Encodes the quotes in text as Markdig does, which <see cref="RootedLinks"/> relies on.</summary>
    private sealed class QuoteEncodingFormatter : HtmlFormatter
    {
        public override string Text(ICharacterData text) => base.Text(text).Replace("\"", "&quot;");
    }
}
