using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using WebApp.Markup;

namespace WebApp.Transfer;

/// <summary>The parts of a text that are code or a comment, where a link or a tag is only an example.</summary>
internal sealed class CodeRanges
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePreciseSourceLocation()
        .UseFootnotes()
        .Use<ParseBudget>()
        .Build();

    private readonly bool[] _isCode;

    /// <param name="countIndented">False before template tags are converted, as those are often indented.</param>
    public CodeRanges(string markdown, bool countIndented)
    {
        _isCode = new bool[markdown.Length];
        foreach (var node in Parse(markdown).Descendants())
        {
            var isComment = node is HtmlBlock { Type: HtmlBlockType.Comment };
            var isCode = node is FencedCodeBlock or CodeInline || (countIndented && node is CodeBlock);
            var end = Math.Min(node.Span.End + 1, markdown.Length);
            if ((isCode || isComment) && node.Span.Start >= 0 && end > node.Span.Start)
            {
                Array.Fill(_isCode, true, node.Span.Start, end - node.Span.Start);
            }
        }
    }

    public bool Contains(int position) => _isCode[position];

    private static MarkdownDocument Parse(string markdown)
    {
        try
        {
            return ParseBudget.Parse(markdown, Pipeline);
        }
        catch (Exception failure) when (failure is MarkdownLimitException or ArgumentException)
        {
            // Saving renders the text, and refuses it there with the reason.
            return [];
        }
    }
}
