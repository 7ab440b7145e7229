using Markdig.Extensions.Footnotes;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>Lists the notes in the order of their first mention. An id holds a number, never a label.</summary>
internal sealed class FootnoteListRenderer : HtmlObjectRenderer<FootnoteGroup>
{
    protected override void Write(HtmlRenderer renderer, FootnoteGroup notes)
    {
        if (notes.Count == 0)
        {
            return;
        }

        renderer.EnsureLine().Write("<section class=\"footnotes\" role=\"doc-endnotes\" aria-label=\"");
        renderer.WriteEscape(MarkdownLabels.Footnotes).WriteLine("\">");
        renderer.WriteLine("<ol>");
        foreach (var note in notes.OfType<Footnote>().OrderBy(note => note.Order))
        {
            renderer.WriteLine($"<li id=\"footnote-{note.Order}\">");
            renderer.WriteChildren(note);
            renderer.WriteLine("</li>");
        }

        renderer.WriteLine("</ol>");
        renderer.WriteLine("</section>");
    }
}

/// <summary>Writes the number that leads to a note, and the arrow that leads back.</summary>
internal sealed class FootnoteLinkRenderer : HtmlObjectRenderer<FootnoteLink>
{
    protected override void Write(HtmlRenderer renderer, FootnoteLink link)
    {
        var number = link.Footnote.Order;
        var id = $"footnote-ref-{link.Index}";
        if (link.IsBackLink)
        {
            // U+FE0E asks for the arrow as a letter, not as an emoji.
            renderer.Write($" <a href=\"#{id}\" role=\"doc-backlink\" aria-label=\"");
            renderer.WriteEscape(MarkdownLabels.BackToReference(number)).Write("\">↩\uFE0E</a>");
        }
        else if (link.ContainsParentOfType<LinkInline>())
        {
            // A link cannot hold another.
            renderer.Write($"<sup class=\"footnote-ref\" id=\"{id}\">{number}</sup>");
        }
        else
        {
            renderer.Write($"<sup class=\"footnote-ref\"><a href=\"#footnote-{number}\" id=\"{id}\"");
            renderer.Write($" role=\"doc-noteref\">{number}</a></sup>");
        }
    }
}
