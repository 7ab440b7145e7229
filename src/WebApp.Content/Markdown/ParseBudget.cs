using System.Buffers;
using Markdig;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;
using Markdig.Renderers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>
/// Stops a parse whose cost grows faster than its input. It counts work rather than time, so text that is
/// accepted once is accepted always, however busy the server is. The counting is done by three "meters",
/// which Markdig calls as it would any parser.
/// </summary>
internal sealed class ParseBudget : IMarkdownExtension
{
    private const int MaxBlockDepth = 40; // A quote takes one level and a list two.
    private const int MaxMissingCells = 20_000;
    private const int MaxMarksInParagraph = 4_000;
    private const long MaxScannedCharacters = 200_000_000;
    private const long MaxLinkCharacters = 200_000;

    private static readonly SearchValues<char> SeparatorRow = SearchValues.Create("|-:> \t\v\f");

    public static MarkdownDocument Parse(string markdown, MarkdownPipeline pipeline)
    {
        Require(CountMissingCells(markdown) <= MaxMissingCells, MarkdownLimits.TooManyMissingCells);

        var context = new MarkdownParserContext();
        context.Properties[typeof(Spent)] = new Spent();
        return Markdown.Parse(markdown, pipeline, context);
    }

    public void Setup(MarkdownPipelineBuilder pipeline)
    {
        pipeline.BlockParsers.Insert(0, new DepthMeter());
        pipeline.InlineParsers.Insert(0, new MarkMeter());
        pipeline.InlineParsers.Replace<LinkInlineParser>(new LinkMeter());
    }

    public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
    {
    }

    // Counts the cells that Markdig would add. It pads short rows to the table's width,
    // so two characters of input can make thousands of cells.
    private static long CountMissingCells(string markdown)
    {
        long missing = 0;
        var width = 0;
        var lines = new LineReader(markdown);
        for (var slice = lines.ReadLine(); slice.Text is not null; slice = lines.ReadLine())
        {
            var line = slice.AsSpan().Trim(" \t");
            var pipes = line.Count('|');
            var isSeparatorRow = line.Contains('-') && !line.ContainsAnyExcept(SeparatorRow);
            if (line.IsEmpty)
            {
                width = 0;
            }
            else if (isSeparatorRow)
            {
                width = Math.Max(width, pipes);
            }

            missing += Math.Max(0, width - pipes);
        }

        return missing;
    }

    private static Spent SpentBy(InlineProcessor processor) =>
        (Spent)processor.Context!.Properties[typeof(Spent)];

    private static void Require(bool withinLimit, string message)
    {
        if (!withinLimit)
        {
            throw new MarkdownLimitException(message);
        }
    }

    /// <summary>What one parse has used of its budget so far.</summary>
    private sealed class Spent
    {
        public LeafBlock? Paragraph { get; set; }
        public int ParagraphLength { get; set; }
        public int MarksInParagraph { get; set; }
        public long ScannedCharacters { get; set; }
        public long LinkCharacters { get; set; }
    }

    /// <summary>Measures nesting. It runs ahead of the quote and list parsers, and never matches.</summary>
    private sealed class DepthMeter : BlockParser
    {
        public DepthMeter() => OpeningCharacters = ">-+*0123456789".ToCharArray();

        public override BlockState TryOpen(BlockProcessor processor)
        {
            var depth = 0;
            for (var block = processor.CurrentContainer; block is not null; block = block.Parent)
            {
                depth++;
                Require(depth <= MaxBlockDepth, MarkdownLimits.NestedTooDeeply);
            }

            return BlockState.None;
        }
    }

    /// <summary>
    /// Charges each formatting mark the length of its paragraph, because Markdig may search all of it for
    /// the mark's partner. Code never reaches an inline parser, and so is free.
    /// </summary>
    private sealed class MarkMeter : InlineParser
    {
        private static readonly string[] AutolinkStarts =
            ["http://", "https://", "ftp://", "mailto:", "tel:", "www."];

        // The marks, and the first letter of each kind of autolink.
        public MarkMeter() => OpeningCharacters = "[]<`*_~hfmtw".ToCharArray();

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            if (char.IsLetter(slice.CurrentChar) && !StartsAutolink(slice.AsSpan()))
            {
                return false;
            }

            var spent = SpentBy(processor);
            if (spent.Paragraph != processor.Block)
            {
                spent.Paragraph = processor.Block;
                spent.ParagraphLength = slice.Length;
                spent.MarksInParagraph = 0;
            }

            spent.ScannedCharacters += spent.ParagraphLength;
            spent.MarksInParagraph++;
            Require(spent.MarksInParagraph <= MaxMarksInParagraph, MarkdownLimits.TooMuchFormatting);
            Require(spent.ScannedCharacters <= MaxScannedCharacters, MarkdownLimits.TooMuchFormatting);
            return false;
        }

        private static bool StartsAutolink(ReadOnlySpan<char> text)
        {
            foreach (var start in AutolinkStarts)
            {
                if (text.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Charges each link for its address and title, which every use of a reference copies.</summary>
    private sealed class LinkMeter : LinkInlineParser
    {
        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            var matched = base.Match(processor, ref slice);
            if (matched && processor.Inline is LinkInline link)
            {
                var spent = SpentBy(processor);
                spent.LinkCharacters += (link.Url?.Length ?? 0) + (link.Title?.Length ?? 0);
                Require(spent.LinkCharacters <= MaxLinkCharacters, MarkdownLimits.LinksTooLong);
            }

            return matched;
        }
    }
}
