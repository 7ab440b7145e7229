using System.Text.RegularExpressions;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace WebApp.Markup;

/// <summary>Writes code blocks, highlighted by CSS class so that they need no script or inline style.</summary>
internal sealed partial class CodeRenderer : HtmlObjectRenderer<CodeBlock>
{
    protected override void Write(HtmlRenderer renderer, CodeBlock block)
    {
        // The word after the opening fence, as in ```csharp. An indented block has none.
        var info = (block as FencedCodeBlock)?.Info ?? "";
        var language = LanguageName().Match(info).Value.ToLowerInvariant();
        var code = block.Lines.Count > 0 ? block.Lines.ToString() + "\n" : "";

        // Long lines scroll sideways, and a keyboard can scroll only what it can focus.
        renderer.EnsureLine().Write("<pre tabindex=\"0\">");
        renderer.Write(language.Length > 0 ? $"<code class=\"language-{language}\">" : "<code>");

        var written = 0;
        foreach (var token in Highlighter.Tokenize(language, code))
        {
            renderer.WriteEscape(code[written..token.Index]);
            renderer.Write($"<span class=\"tok-{token.Name}\">").WriteEscape(token.Value).Write("</span>");
            written = token.Index + token.Length;
        }

        renderer.WriteEscape(code[written..]).WriteLine("</code></pre>");
    }

    [GeneratedRegex("^[A-Za-z0-9#+_-]{1,30}")]
    private static partial Regex LanguageName();
}
