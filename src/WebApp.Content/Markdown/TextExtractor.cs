using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Markdig.Extensions.Footnotes;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>Gets the words of parsed Markdown without their formatting.</summary>
internal static partial class TextExtractor
{
    private const int MaxDepth = 128;
    private const int MaxSummaryLength = 200;

    /// <summary>The words inside a node, without formatting or images, separated by single spaces.</summary>
    public static string TextOf(ContainerInline? container) => TextOf(container, withImages: false);

    /// <summary>An image's description, which includes that of any image inside it.</summary>
    public static string AltOf(LinkInline image) => TextOf(image, withImages: true);

    /// <summary>The first paragraph that has words, cut to the length of a summary.</summary>
    public static string Summarize(MarkdownDocument document)
    {
        var text = document.Descendants<LeafBlock>()
            .Where(block => block.Parent is not (TableCell or Footnote))
            .Select(ProseOf)
            .FirstOrDefault(prose => prose.Length > 0, "");
        if (text.Length <= MaxSummaryLength)
        {
            return text;
        }

        // Cuts at the last space that leaves room for the ellipsis.
        var room = MaxSummaryLength - 1;
        var end = text.LastIndexOf(' ', room);
        if (end < 0)
        {
            // There is no space. An emoji takes two chars, and must not be cut between them.
            end = char.IsLowSurrogate(text[room]) ? room - 1 : room;
        }

        return text[..end] + "…";
    }

    private static string TextOf(ContainerInline? container, bool withImages)
    {
        var text = new StringBuilder();
        AppendChildren(text, container, withImages, depth: 0);
        return SingleSpaced(text.ToString());
    }

    private static string ProseOf(LeafBlock block)
    {
        if (block is HtmlBlock)
        {
            var html = NotProse().Replace(AuthorHtml.SourceOf(block), " ");
            return html.Split("</p>")
                .Select(paragraph => SingleSpaced(WithoutTags(paragraph)))
                .FirstOrDefault(prose => prose.Length > 0, "");
        }

        return block is ParagraphBlock ? TextOf(block.Inline) : "";
    }

    // A line break or the edge of a block separates words. Other tags do not.
    private static string WithoutTags(string html) =>
        WebUtility.HtmlDecode(Tag().Replace(html, tag =>
        {
            var name = tag.Groups["name"].Value.ToLowerInvariant();
            return name == "br" || HtmlTag.BlockNames.Contains(name) ? " " : "";
        }));

    private static string SingleSpaced(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static void AppendChildren(StringBuilder text, ContainerInline? container, bool withImages, int depth)
    {
        // A stack overflow cannot be caught: it ends the process.
        if (depth > MaxDepth)
        {
            throw new MarkdownLimitException(MarkdownLimits.NestedTooDeeply);
        }

        for (var inline = container?.FirstChild; inline is not null; inline = inline.NextSibling)
        {
            text.Append(OwnText(inline));

            var isImage = inline is LinkInline link && link.IsImage;
            if (inline is ContainerInline child && (withImages || !isImage))
            {
                AppendChildren(text, child, withImages, depth + 1);
            }
        }
    }

    private static ReadOnlySpan<char> OwnText(Inline inline) => inline switch
    {
        LiteralInline literal => literal.Content.AsSpan(),
        CodeInline code => code.ContentSpan,
        HtmlEntityInline entity => entity.Transcoded.AsSpan(),
        AutolinkInline autolink => autolink.Url,
        DelimiterInline unmatched => unmatched.ToLiteral(),
        HtmlInline html => WithoutTags(html.Tag),
        LineBreakInline => " ",
        _ => "",
    };

    [GeneratedRegex($"{HtmlComments.Pattern} | {HtmlTag.Pattern}", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Tag();

    [GeneratedRegex(@"<(h[2-6]|table|pre|summary|figcaption)\b[\s\S]*?(?:</\1>|\z)")]
    private static partial Regex NotProse();
}
