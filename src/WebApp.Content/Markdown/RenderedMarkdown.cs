namespace WebApp.Markup;

/// <param name="Html">Safe to write to a page as it is.</param>
/// <param name="Summary">Plain text, not yet encoded: the first prose, in at most 200 characters.</param>
public sealed record RenderedMarkdown(string Html, string Summary);
