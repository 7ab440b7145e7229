using Markdig.Extensions.Footnotes;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>
/// Reads a reference such as [^1]. Markdig would read it as a link, and so take "[^1][^2]" for one link
/// and "Yes![^1]" for an image.
/// </summary>
internal sealed class FootnoteReferenceParser : InlineParser
{
    private const int MaxReferences = 2_000;
    private const int MaxLabelLength = 1_000;

    public FootnoteReferenceParser() => OpeningCharacters = ['[', '!'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var notes = NotesOf(processor.Document);
        var followsExclamation = slice.CurrentChar == '!';
        var text = slice.AsSpan()[(followsExclamation ? 1 : 0)..];
        text = text[..Math.Min(text.Length, MaxLabelLength)];
        var end = text.StartsWith("[^") ? text.IndexOf(']') : -1;
        if (end < 0 || !notes.Definitions.TryGetValue(text[1..end].ToString(), out var definition))
        {
            return false;
        }

        if (followsExclamation)
        {
            processor.Inline = new LiteralInline("!");
            slice.Start++;
            return true;
        }

        notes.References++;
        if (notes.References > MaxReferences)
        {
            throw new MarkdownLimitException(MarkdownLimits.TooManyFootnotes);
        }

        processor.Inline = definition.CreateLinkInline!(processor, definition, null);
        slice.Start += end + 1;
        return true;
    }

    // Takes the footnotes out of the document's link definitions, where the link parser would find them.
    private static Notes NotesOf(MarkdownDocument document)
    {
        if (document.GetData(typeof(Notes)) is Notes known)
        {
            return known;
        }

        var notes = new Notes();
        var links = document.GetLinkReferenceDefinitions(addGroup: false).Links;
        foreach (var (label, link) in links.Where(pair => pair.Value is FootnoteLinkReferenceDefinition).ToList())
        {
            notes.Definitions.TryAdd(label, link);
            links.Remove(label);
        }

        document.SetData(typeof(Notes), notes);
        return notes;
    }

    private sealed class Notes
    {
        public Dictionary<string, LinkReferenceDefinition> Definitions { get; } =
            new(StringComparer.OrdinalIgnoreCase);

        public int References { get; set; }
    }
}
