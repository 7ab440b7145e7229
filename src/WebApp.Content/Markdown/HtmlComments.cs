using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Markdig.Syntax;

namespace WebApp.Markup;

/// <summary>
/// Takes the words out of a text's comments before it is rendered or indexed. Markdown alone would show a
/// comment that starts within a line and runs past its paragraph or table cell.
/// </summary>
internal static partial class HtmlComments
{
    public const string Start = "<!--";
    public const string Pattern = @"<!--(?:-?>|[\s\S]*?(?:-->|\z))";

    private const string End = "-->";

    /// <summary>An empty comment stays in each one's place, because a comment also ends a list.</summary>
    /// <exception cref="MarkdownLimitException">The text would take too much time or memory.</exception>
    public static string Empty(string markdown)
    {
        if (!markdown.Contains(Start, StringComparison.Ordinal))
        {
            return markdown;
        }

        var text = new StringBuilder();
        var copied = 0;
        foreach (var (start, isCertain) in FindStarts(markdown))
        {
            if (start < copied)
            {
                continue;
            }

            // A start that nothing closes before the next one is prose about comments, and stays.
            var next = StartOrEnd().Match(markdown, start + Start.Length);
            if (!isCertain && next.Value != End)
            {
                continue;
            }

            var end = markdown.IndexOf(End, start, StringComparison.Ordinal);
            text.Append(markdown, copied, start - copied).Append(Start + End);
            copied = end < 0 ? markdown.Length : end + End.Length;
        }

        return text.Append(markdown, copied, markdown.Length - copied).ToString();
    }

    /// <summary>Never refuses, because an article may have been stored under other limits.</summary>
    public static string EmptyForSearch(string markdown)
    {
        try
        {
            return Empty(markdown);
        }
        catch (Exception exception) when (exception is MarkdownLimitException or ArgumentException)
        {
            return Comment().Replace(markdown, " ");
        }
    }

    // Only a parse can tell a comment from an example of one in code. Each start is labelled with its
    // position first, and the labels that come out as HTML are the comments.
    private static List<(int Start, bool IsCertain)> FindStarts(string markdown)
    {
        var labelled = Unlabelled().Replace(markdown, start => $"{Start}{start.Index};");
        var starts = new List<(int Start, bool IsCertain)>();
        foreach (var node in ParseBudget.Parse(labelled, MarkdownRenderer.Pipeline).Descendants())
        {
            if (node is HtmlTagParser.UnclosedComment unclosed)
            {
                AddStart(starts, unclosed.Opening, isCertain: false);
                continue;
            }

            foreach (Match comment in Comment().Matches(AuthorHtml.SourceOf(node)))
            {
                AddStart(starts, comment.Value, isCertain: true);
            }
        }

        starts.Sort();
        return starts;
    }

    private static void AddStart(List<(int, bool)> starts, string comment, bool isCertain)
    {
        var label = Label().Match(comment);
        if (label.Success)
        {
            starts.Add((int.Parse(label.Groups[1].ValueSpan, CultureInfo.InvariantCulture), isCertain));
        }
    }

    [GeneratedRegex(Pattern)]
    private static partial Regex Comment();

    // <!--> and <!---> are whole comments, and empty already.
    [GeneratedRegex("<!--(?!-?>)")]
    private static partial Regex Unlabelled();

    [GeneratedRegex(@"\A<!--([0-9]+);")]
    private static partial Regex Label();

    [GeneratedRegex("<!--|-->")]
    private static partial Regex StartOrEnd();
}
