using System.Text;

namespace WebApp.Markup;

/// <summary>
/// Pairs an author's tags within one piece of Markdown, such as a quote or a link, so that none outlives
/// the piece or closes a tag outside it. This also bounds the sanitizer's work: an HTML parser copies a
/// formatting tag that is left open into every later paragraph.
/// </summary>
/// <param name="outerDepth">How many tags and pieces of Markdown are open around this piece.</param>
internal sealed class OpenTagStack(HtmlTagWriter writer, int outerDepth)
{
    private const int MaxDepth = 128;

    private readonly List<string> _names = [];

    public int Depth => outerDepth + _names.Count;

    /// <summary>Starts a piece inside this one.</summary>
    public OpenTagStack Inner()
    {
        RequireRoom();
        return new OpenTagStack(writer, Depth + 1);
    }

    /// <returns>The HTML for the tag, or null if it means nothing here, like a cell outside a table.</returns>
    public string? Write(HtmlTag tag)
    {
        if (ParentsOf(tag.Name) is { } parents)
        {
            var parent = _names.FindLastIndex(parents.Contains);
            return parent < 0 ? null : CloseFrom(parent + 1) + WriteUnpaired(tag);
        }

        var closed = tag.IsBlock ? CloseInlineTags() : "";
        if (tag.Name is "p" or "hr" or "br" or "wbr" or "img")
        {
            return closed + WriteUnpaired(tag);
        }

        if (tag.IsEnd)
        {
            var start = _names.LastIndexOf(tag.Name);
            return start < 0 ? closed : closed + CloseFrom(start);
        }

        RequireRoom();
        _names.Add(tag.Name);
        return closed + writer.Start(tag);
    }

    public string CloseInlineTags() => CloseFrom(_names.FindLastIndex(HtmlTag.BlockNames.Contains) + 1);

    public string CloseAll() => CloseFrom(0);

    // These tags need no end tag, because the next one or their parent's end closes them.
    private static string[]? ParentsOf(string name) => name switch
    {
        "li" => ["ul", "ol"],
        "dt" or "dd" => ["dl"],
        "caption" or "col" or "colgroup" or "thead" or "tbody" or "tfoot" or "tr" or "th" or "td" => ["table"],
        _ => null,
    };

    private string WriteUnpaired(HtmlTag tag) => tag.IsEnd ? HtmlTagWriter.End(tag.Name) : writer.Start(tag);

    private string CloseFrom(int index)
    {
        var html = new StringBuilder();
        while (_names.Count > index)
        {
            html.Append(HtmlTagWriter.End(_names[^1]));
            _names.RemoveAt(_names.Count - 1);
        }

        return html.ToString();
    }

    private void RequireRoom()
    {
        if (Depth >= MaxDepth)
        {
            throw new MarkdownLimitException(MarkdownLimits.NestedTooDeeply);
        }
    }
}
