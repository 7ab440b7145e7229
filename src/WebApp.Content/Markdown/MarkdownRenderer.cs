using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Tables;
using Markdig.Renderers;

namespace WebApp.Markup;

/// <summary>Turns untrusted Markdown into HTML that is safe to show. Thread-safe.</summary>
public static class MarkdownRenderer
{
    // Extensions are named one by one: UseAdvancedExtensions would turn {onclick=...} into an attribute.
    // DisableHtml removes the stock parsers, which take any tag. ExtraSyntax adds ones that take a few.
    internal static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .DisableHtml()
        .UsePipeTables(new PipeTableOptions { UseGfmRules = true })
        .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
        .UseAutoLinks()
        .UseFootnotes()
        .Use<ExtraSyntax>()
        .Use<ParseBudget>()
        .Build();

    /// <summary>For text that a user has just sent.</summary>
    /// <param name="limit">Which of the <see cref="MarkdownLimits"/> the text is past.</param>
    public static bool TryRender(
        string markdown,
        [NotNullWhen(true)] out RenderedMarkdown? rendered,
        [NotNullWhen(false)] out string? limit)
    {
        try
        {
            rendered = Render(markdown);
            limit = null;
            return true;
        }
        catch (MarkdownLimitException exceeded)
        {
            rendered = null;
            limit = exceeded.Message;
            return false;
        }
    }

    /// <summary>For text in a language that may not be the request's, such as an article's.</summary>
    internal static bool TryRender(
        string markdown,
        string language,
        [NotNullWhen(true)] out RenderedMarkdown? rendered,
        [NotNullWhen(false)] out string? limit)
    {
        var requestCulture = CultureInfo.CurrentUICulture;
        CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(language);
        try
        {
            return TryRender(markdown, out rendered, out limit);
        }
        finally
        {
            CultureInfo.CurrentUICulture = requestCulture;
        }
    }

    /// <summary>Words that the renderer adds, such as an alert's title, are in the current UI culture.</summary>
    /// <exception cref="MarkdownLimitException">The text would take too much time or memory.</exception>
    public static RenderedMarkdown Render(string markdown)
    {
        try
        {
            var document = ParseBudget.Parse(HtmlComments.Empty(markdown), Pipeline);
            var ids = Headings.Prepare(document);
            var links = new LinkRules(ids);
            var hasTags = AuthorHtml.Prepare(document, links, ids);

            using var html = new StringWriter();
            var renderer = new HtmlRenderer(html);
            Pipeline.Setup(renderer);

            // The first renderer that accepts a node wins, so these displace the stock ones.
            renderer.ObjectRenderers.Insert(0, new LinkRenderer(links));
            renderer.ObjectRenderers.Insert(1, new CodeRenderer());
            renderer.ObjectRenderers.Insert(2, new TableRenderer());
            renderer.ObjectRenderers.Insert(3, new AlertRenderer());
            renderer.ObjectRenderers.Insert(4, new TaskRenderer());
            renderer.ObjectRenderers.Insert(5, new FootnoteListRenderer());
            renderer.ObjectRenderers.Insert(6, new FootnoteLinkRenderer());
            renderer.Render(document);

            var safeHtml = hasTags ? Sanitizer.Clean(html.ToString()) : html.ToString();
            return new RenderedMarkdown(safeHtml, TextExtractor.Summarize(document));
        }
        catch (ArgumentException exception) when (IsDepthLimit(exception))
        {
            throw new MarkdownLimitException(MarkdownLimits.NestedTooDeeply, exception);
        }
    }

    // Markdig guards its own recursion, but has no exception type for it.
    private static bool IsDepthLimit(ArgumentException exception) =>
        exception.Message.Contains("depth limit", StringComparison.Ordinal);
}
