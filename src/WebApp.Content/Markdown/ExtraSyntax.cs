using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.TaskLists;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;
using Markdig.Renderers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace WebApp.Markup;

/// <summary>Adds the parsers for HTML, alerts, tasks and references to footnotes.</summary>
internal sealed partial class ExtraSyntax : IMarkdownExtension
{
    public void Setup(MarkdownPipelineBuilder pipeline)
    {
        pipeline.BlockParsers.InsertBefore<FencedCodeBlockParser>(new AllowedHtmlBlockParser());
        pipeline.InlineParsers.InsertBefore<LinkInlineParser>(new HtmlTagParser());
        pipeline.InlineParsers.InsertBefore<LinkInlineParser>(new FootnoteReferenceParser());
        pipeline.InlineParsers.InsertBefore<LinkInlineParser>(new AlertParser());
        pipeline.InlineParsers.InsertBefore<LinkInlineParser>(new TaskParser());
    }

    public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
    {
    }

    /// <summary>Whether the parser stands at the very start of a quote or a list item.</summary>
    private static bool IsAtStartOf<TContainer>(InlineProcessor processor) =>
        processor.Block is ParagraphBlock paragraph
        && paragraph.Parent is TContainer
        && paragraph.Parent[0] == paragraph
        && paragraph.Inline?.FirstChild is null;

    [GeneratedRegex(@"\A\[!(?:note|tip|important|warning|caution)\][ \t]*(?:\n|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex AlertMarker();

    [GeneratedRegex(@"\A\[[ xX]\](?:\s|\z)")]
    private static partial Regex TaskMarker();

    [GeneratedRegex(@"\A</?[A-Za-z0-9]+")]
    private static partial Regex TagStart();

    /// <summary>Starts a block of HTML only at a comment or an allowed tag. Other lines stay Markdown.</summary>
    private sealed class AllowedHtmlBlockParser : HtmlBlockParser
    {
        public override BlockState TryOpen(BlockProcessor processor)
        {
            var line = processor.Line.ToString();

            // A block's tag may run on to the next line, so only its name can be checked here.
            var name = TagStart().Match(line).Value.TrimStart('<', '/').ToLowerInvariant();
            var isAllowed = line.StartsWith(HtmlComments.Start, StringComparison.Ordinal)
                || HtmlTag.BlockNames.Contains(name)
                || HtmlTag.Read(line, out _) is not null;

            return isAllowed ? base.TryOpen(processor) : BlockState.None;
        }
    }

    /// <summary>Marks a quote whose first line is one of GitHub's five markers, such as [!NOTE].</summary>
    private sealed class AlertParser : InlineParser
    {
        public AlertParser() => OpeningCharacters = ['['];

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            if (!IsAtStartOf<QuoteBlock>(processor))
            {
                return false;
            }

            var marker = AlertMarker().Match(slice.ToString());
            if (!marker.Success)
            {
                return false;
            }

            var kind = marker.Value.Trim().Trim('[', '!', ']').ToLowerInvariant();
            processor.Block!.Parent!.SetData(AlertRenderer.KindKey, kind);
            processor.Inline = new LiteralInline("");
            slice.Start += marker.Length;
            return true;
        }
    }

    /// <summary>Takes [x] for a check box only where it begins an item, and is not a link's text.</summary>
    private sealed class TaskParser : TaskListInlineParser
    {
        public override bool Match(InlineProcessor processor, ref StringSlice slice) =>
            IsAtStartOf<ListItemBlock>(processor)
            && TaskMarker().IsMatch(slice.AsSpan())
            && base.Match(processor, ref slice);
    }
}
