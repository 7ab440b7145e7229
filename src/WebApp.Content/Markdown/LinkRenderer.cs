using Markdig.Renderers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>Writes every link and image. One whose scheme is not allowed leaves only its text.</summary>
internal sealed class LinkRenderer(LinkRules links) : IMarkdownObjectRenderer
{
    public bool Accept(RendererBase renderer, Type objectType) =>
        objectType == typeof(LinkInline) || objectType == typeof(AutolinkInline);

    public void Write(RendererBase renderer, MarkdownObject objectToRender)
    {
        var html = (HtmlRenderer)renderer;
        var link = objectToRender as LinkInline ?? ToLink((AutolinkInline)objectToRender);
        var url = links.Normalize(link.Url ?? "");
        if (!LinkRules.IsAllowed(url))
        {
            html.WriteChildren(link);
            return;
        }

        html.Write(link.IsImage ? "<img src=\"" : "<a href=\"").WriteEscape(url).Write('"');
        if (!string.IsNullOrEmpty(link.Title))
        {
            html.Write(" title=\"").WriteEscape(link.Title).Write('"');
        }

        if (link.IsImage)
        {
            html.Write(" alt=\"").WriteEscape(TextExtractor.AltOf(link)).Write('"');
            html.Write(LinkRules.SizeAttributes(url)).Write('>');
            return;
        }

        html.Write(LinkRules.RelAttribute(url)).Write('>');
        html.WriteChildren(link);
        html.Write("</a>");
    }

    private static LinkInline ToLink(AutolinkInline autolink)
    {
        var link = new LinkInline { Url = autolink.IsEmail ? "mailto:" + autolink.Url : autolink.Url };
        link.AppendChild(new LiteralInline(autolink.Url));
        return link;
    }
}
