using System.Net;
using System.Text.RegularExpressions;
using Markdig.Extensions.Footnotes;
using Markdig.Helpers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>Replaces the HTML in a parsed document with allowed and paired tags, and drops comments.</summary>
internal static partial class AuthorHtml
{
    private const int MaxTags = 10_000;

    /// <param name="ids">The headings' ids, to which this adds those of the tags.</param>
    /// <returns>Whether the text has any tag.</returns>
    public static bool Prepare(MarkdownDocument document, LinkRules links, HashSet<string> ids)
    {
        var found = document.Descendants()
            .SelectMany(node => Piece().Matches(SourceOf(node)))
            .Select(piece => HtmlTag.Read(piece.ValueSpan, out _))
            .OfType<HtmlTag>()
            .Take(MaxTags + 1)
            .ToList();
        if (found.Count > MaxTags)
        {
            throw new MarkdownLimitException(MarkdownLimits.TooMuchHtml);
        }

        // The ids come first, because a link may lead to a tag further down.
        var freeIds = found.Select(tag => tag.Id).OfType<string>().Except(ids).ToHashSet();
        ids.UnionWith(freeIds);

        RewriteBlocks(document, new OpenTagStack(new HtmlTagWriter(links, freeIds), outerDepth: 0));
        return found.Count > 0;
    }

    /// <summary>The HTML of a node, or nothing if it is Markdown.</summary>
    public static string SourceOf(MarkdownObject node) => node switch
    {
        HtmlBlock block => block.Lines.ToString(),
        HtmlInline inline => inline.Tag,
        _ => "",
    };

    private static void RewriteBlocks(ContainerBlock container, OpenTagStack open)
    {
        foreach (var block in container)
        {
            if (block is ContainerBlock inner)
            {
                RewriteBlocks(inner, open.Inner());
            }
            else if (block is HtmlBlock html)
            {
                var rewritten = Piece().Replace(SourceOf(html), piece => Rewrite(piece.Value, open));
                html.Lines = new StringLineGroup(rewritten + open.CloseInlineTags());
            }
            else if (block is ParagraphBlock { Inline: { } words })
            {
                // A paragraph may open a block, such as <details>, that a later one closes.
                RewriteInlines(words, open, allowBlocks: true);
            }
            else if (block is LeafBlock { Inline: { } heading })
            {
                RewriteInlines(heading, open.Inner(), allowBlocks: false);
            }
        }

        var ends = open.CloseAll();
        if (ends.Length > 0)
        {
            // The footnotes stand outside any tag that the text left open.
            var index = container.LastChild is FootnoteGroup ? container.Count - 1 : container.Count;
            container.Insert(index, new HtmlBlock(null) { Lines = new StringLineGroup(ends) });
        }
    }

    private static void RewriteInlines(ContainerInline container, OpenTagStack open, bool allowBlocks)
    {
        foreach (var inline in ChildrenOf(container))
        {
            if (inline is HtmlInline html)
            {
                RewriteInline(html, open, allowBlocks);
            }
            else if (inline is ContainerInline inner)
            {
                RewriteInlines(inner, open.Inner(), allowBlocks: false);
            }
        }

        var ends = open.CloseInlineTags();
        if (ends.Length > 0)
        {
            container.AppendChild(new HtmlInline(ends));
        }
    }

    private static void RewriteInline(HtmlInline html, OpenTagStack open, bool allowBlocks)
    {
        var tag = HtmlTag.Read(html.Tag, out _);
        if (tag is null)
        {
            // The parser lets only comments through besides tags.
            html.Tag = "";
            return;
        }

        var written = allowBlocks || !tag.IsBlock ? open.Write(tag) : null;
        if (written is null)
        {
            html.ReplaceBy(new LiteralInline(html.Tag));
            return;
        }

        html.Tag = written;
    }

    // A bracket with no partner holds what follows it, but writes no tag. So that counts as its parent's.
    private static List<Inline> ChildrenOf(ContainerInline container)
    {
        var children = new List<Inline>();
        var waiting = new Stack<Inline>(container.Reverse());
        while (waiting.TryPop(out var inline))
        {
            if (inline is DelimiterInline unmatched)
            {
                unmatched.Reverse().ToList().ForEach(waiting.Push);
            }
            else
            {
                children.Add(inline);
            }
        }

        return children;
    }

    private static string Rewrite(string piece, OpenTagStack open)
    {
        if (piece.StartsWith(HtmlComments.Start, StringComparison.Ordinal))
        {
            return "";
        }

        var tag = HtmlTag.Read(piece, out _);
        var written = tag is null ? null : open.Write(tag);
        return written ?? WebUtility.HtmlEncode(piece);
    }

    // A comment, a tag, or a character that could be taken for part of a tag.
    [GeneratedRegex($"""{HtmlComments.Pattern} | {HtmlTag.Pattern} | [<>"]""", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Piece();
}
