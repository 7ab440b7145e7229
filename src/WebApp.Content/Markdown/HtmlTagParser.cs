using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>Finds comments and allowed tags within a line. Any other tag is left to be text.</summary>
internal sealed class HtmlTagParser : InlineParser
{
    public HtmlTagParser() => OpeningCharacters = ['<'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var text = slice.AsSpan();
        int length;
        if (text.StartsWith(HtmlComments.Start))
        {
            var end = text.IndexOf("-->");
            if (end < 0)
            {
                processor.Inline = new UnclosedComment(text[..Math.Min(text.Length, 16)].ToString());
                slice.Start += HtmlComments.Start.Length;
                return true;
            }

            length = end + "-->".Length;
        }
        else if (HtmlTag.Read(text, out length) is null)
        {
            return false;
        }

        processor.Inline = new HtmlInline(text[..length].ToString());
        slice.Start += length;
        return true;
    }

    /// <summary>The start of a comment that does not end in its paragraph. It is shown as text.</summary>
    internal sealed class UnclosedComment : HtmlEntityInline
    {
        public UnclosedComment(string opening)
        {
            Opening = opening;
            Transcoded = new StringSlice(HtmlComments.Start);
        }

        /// <summary>Enough of it to hold the label that <see cref="HtmlComments"/> gave it.</summary>
        public string Opening { get; }
    }
}
