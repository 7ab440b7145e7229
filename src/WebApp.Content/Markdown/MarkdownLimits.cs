namespace WebApp.Markup;

/// <summary>What an author is told when text is refused. Each sentence is also its translation key.</summary>
public static class MarkdownLimits
{
    public const string NestedTooDeeply =
        "Quotes, lists or formatting are nested too deeply. Use fewer levels.";

    public const string TooMuchFormatting =
        "A paragraph has too many links, brackets or formatting marks. "
        + "Split it with blank lines, or put code in a code block.";

    public const string TooManyMissingCells =
        "Tables have too many missing cells. Use fewer columns, and leave a blank line after each table.";

    public const string LinksTooLong =
        "The links are too long in total. Shorten their addresses and titles, or use fewer links.";

    public const string TooMuchHtml =
        "There is too much formatting for a text with HTML. Use fewer tags, or split the text in two.";

    public const string TooManyFootnotes =
        "There are too many references to footnotes. Use fewer, or split the text in two.";
}
