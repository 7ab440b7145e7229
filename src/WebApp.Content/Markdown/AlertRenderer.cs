using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace WebApp.Markup;

/// <summary>
/// Writes a quote that is marked as an alert. Its title says the kind in words, so that colour is not the
/// only sign. The role is "note", because "alert" would make a screen reader interrupt.
/// </summary>
internal sealed class AlertRenderer : QuoteBlockRenderer
{
    public static readonly object KindKey = new();

    protected override void Write(HtmlRenderer renderer, QuoteBlock quote)
    {
        if (quote.GetData(KindKey) is not string kind)
        {
            base.Write(renderer, quote);
            return;
        }

        renderer.EnsureLine().WriteLine($"<div class=\"callout callout-{kind}\" role=\"note\">");
        renderer.Write("<p class=\"callout-title\"><strong>").WriteEscape(MarkdownLabels.Alert(kind));
        renderer.WriteLine("</strong></p>");

        // The marker leaves an empty node at the start of the first paragraph, which may have no other.
        var markerStoodAlone = ((LeafBlock)quote[0]).Inline?.FirstChild?.NextSibling is null;
        var wasImplicit = renderer.ImplicitParagraph;
        renderer.ImplicitParagraph = false;
        foreach (var block in quote.Skip(markerStoodAlone ? 1 : 0))
        {
            renderer.Write(block);
        }

        renderer.ImplicitParagraph = wasImplicit;
        renderer.EnsureLine().WriteLine("</div>");
    }
}
