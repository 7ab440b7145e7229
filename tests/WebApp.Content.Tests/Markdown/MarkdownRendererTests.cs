using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using WebApp.Markup;

namespace WebApp.Content.Tests.Markdown;

public sealed class MarkdownRendererTests
{
    private static readonly Dictionary<string, (string Markdown, string Message)> Hostile = new()
    {
        ["quotes"] = (Repeat(">", 50_000), MarkdownLimits.NestedTooDeeply),
        ["lists"] = (Repeat("- ", 49_000) + "a", MarkdownLimits.NestedTooDeeply),
        ["emphasis"] = ("a\n\n" + Repeat("*a ", 1_000) + Repeat("a* ", 1_000), MarkdownLimits.NestedTooDeeply),
        ["emphasis in a heading"] =
            ("# " + Repeat("*", 49_000) + "a" + Repeat("*", 49_000), MarkdownLimits.NestedTooDeeply),
        ["open links"] = (Repeat("[a](", 25_000), MarkdownLimits.TooMuchFormatting),
        ["open brackets"] = (Repeat("[", 100_000), MarkdownLimits.TooMuchFormatting),
        ["open autolinks"] = (Repeat("(http://a", 11_000), MarkdownLimits.TooMuchFormatting),
        ["short rows"] = (
            $"{Repeat("|a", 5_000)}|\n{Repeat("|-", 5_000)}|\n{Repeat("|a|\n", 5_000)}",
            MarkdownLimits.TooManyMissingCells),
        ["quoted rows"] = (
            $">{Repeat("|a", 999)}|\r>{Repeat("|-", 999)}|\r{Repeat(">a\r", 999)}",
            MarkdownLimits.TooManyMissingCells),
        ["reference"] = ($"[a]: /{Repeat("x", 40_000)}\n\n{Repeat("[a] ", 10_000)}", MarkdownLimits.LinksTooLong),
        ["reference title"] =
            ($"[a]: / '{Repeat("x", 40_000)}'\n\n{Repeat("![a]\n\n", 9_000)}", MarkdownLimits.LinksTooLong),
        ["open blocks"] = (Repeat("<div>", 5_000), MarkdownLimits.NestedTooDeeply),
        ["open formatting"] = (Repeat("<b>", 1_000), MarkdownLimits.NestedTooDeeply),
        ["tags"] = ("<div>" + Repeat("<br>", 24_000), MarkdownLimits.TooMuchHtml),
        ["elements beside a tag"] = ("<b>a</b>" + Repeat("a  \n", 24_000), MarkdownLimits.TooMuchHtml),
        ["open comments"] = (Repeat("a <!--", 16_000), MarkdownLimits.TooMuchFormatting),
        ["footnotes"] = ("[^1]: a\n\n" + Repeat("[^1]\n\n", 16_000), MarkdownLimits.TooManyFootnotes),
    };

    private static readonly Dictionary<string, (string Markdown, string Selector, int Count)> Honest = new()
    {
        ["prose"] = (Repeat($"{Repeat("word ", 15)}**bold** [link](https://example.test/)\n\n", 850), "a", 850),
        ["one paragraph"] = (Repeat($"{Repeat("word ", 26)}[link](https://example.test/) ", 600), "a", 600),
        ["code"] = ("```js\n" + Repeat("a[i][j] || b[k](`c`) | d\n", 3_900) + "```", ".tok-string", 3_900),
        ["table"] = (
            $"{Repeat("|h", 20)}|\n{Repeat("|-", 20)}|\n{Repeat(Repeat("| **b** `c` ", 20) + "|\n", 300)}",
            "td",
            6_000),
        ["code beside a tag"] = ("<kbd>a</kbd>\n\n```js\n" + Repeat("1 ", 40_000), ".tok-number", 40_000),
        ["an open link"] = ($"<p><a href={Repeat("x", 40_000)}>a{Repeat("<p>a", 5_000)}", "a", 1),
        ["one word"] = (Repeat("h", 100_000), "p", 1),
        ["equal headings"] = (Repeat("# a\n", 25_000), "#section-a-24999", 1),
    };

    public static TheoryData<string> HostileNames => [.. Hostile.Keys];

    public static TheoryData<string> HonestNames => [.. Honest.Keys];

    [Theory, MemberData(nameof(HostileNames))]
    public void Costly_text_is_refused_with_its_cause_and_in_little_memory(string name)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        var exception = Assert.Throws<MarkdownLimitException>(() => MarkdownRenderer.Render(Hostile[name].Markdown));

        Assert.Equal(Hostile[name].Message, exception.Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32_000_000);
    }

    [Theory, MemberData(nameof(HonestNames))]
    public void Long_articles_render(string name) =>
        Assert.Equal(Honest[name].Count, Render(Honest[name].Markdown).QuerySelectorAll(Honest[name].Selector).Length);

    [Theory]
    [InlineData("[a](javascript:alert(1))")]
    [InlineData("[a](JaVaScRiPt:alert(1))")]
    [InlineData("[a](java&#9;script&colon;alert(1))")]
    [InlineData("[a](< &#1;javascript:alert(1)>)")]
    [InlineData("[a]\n\n[a]: vbscript:x")]
    [InlineData("![a](data:image/svg+xml,x)")]
    [InlineData("<javascript:alert(1)>")]
    [InlineData("ftp://example.test/a")]
    public void A_link_with_another_scheme_leaves_only_its_text(string markdown)
    {
        var body = Render(markdown);

        Assert.Empty(body.QuerySelectorAll("a, img"));
        Assert.Contains("a", body.TextContent);
    }

    [Theory]
    [InlineData("[a](HTTPS://example.test/?a=1&b=2)", "HTTPS://example.test/?a=1&b=2", true)]
    [InlineData("[a](//example.test)", "https://example.test", true)]
    [InlineData("www.example.test", "http://www.example.test", true)]
    [InlineData("<a@example.test>", "mailto:a@example.test", true)]
    [InlineData(@"[a](/\\example.test)", "/%5Cexample.test", false)]
    [InlineData("[a](/es/año?at=1:2)", "/es/a%C3%B1o?at=1:2", false)]
    [InlineData("[a](#el-año)\n# El año!", "#section-el-a%C3%B1o", false)]
    public void Allowed_links_work_and_external_ones_are_marked(string markdown, string href, bool external)
    {
        var link = Assert.Single(Render(markdown).QuerySelectorAll("a"));

        Assert.Equal(href, link.GetAttribute("href"));
        Assert.Equal(external ? "nofollow ugc noopener" : null, link.GetAttribute("rel"));
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("The route {controller}/{action} {onclick=x}")]
    [InlineData("a | b [c")]
    public void Html_and_braces_stay_text(string text) => Assert.Equal(text, Render(text).TextContent.Trim());

    [Fact]
    public void Headings_sit_below_the_page_title_with_ids_of_their_own() =>
        Assert.Equal(
            ["h2#section-main", "h3#section-main-1", "h6#section-main-1-1"],
            Render("# Main\n## Main\n###### Main 1").Children.Select(heading => $"{heading.LocalName}#{heading.Id}"));

    [Fact]
    public void Two_tildes_strike_text_through() =>
        Assert.Equal("<p><del>a</del></p>\n", MarkdownRenderer.Render("~~a~~").Html);

    [Fact]
    public void Tables_align_by_class() =>
        Assert.Equal(
            [null, "align-center", "align-right"],
            Render("a|b|c\n-|:-:|-:\n1|2|3")
                .QuerySelectorAll("table[tabindex='0'] td")
                .Select(cell => cell.GetAttribute("class")));

    [Theory]
    [InlineData("csharp", "Uri a = new(\"//\", 1); // b", "type:Uri keyword:new string:\"//\" number:1 comment:// b")]
    [InlineData("razor", "<a b=\"c\">@d", "tag:<a attr:b string:\"c\" tag:> keyword:@d")]
    [InlineData("xml", "<a/><!-- b -->", "tag:<a tag:/> comment:<!-- b -->")]
    [InlineData("json", "{\"a\": [\"b\", true]}", "attr:\"a\" string:\"b\" keyword:true")]
    [InlineData("ts", "const format = `a`", "keyword:const string:`a`")]
    [InlineData("css", ".a { top: 1px }", "type:.a attr:top number:1px")]
    [InlineData("sql", "SELECT 'a' -- b", "keyword:SELECT string:'a' comment:-- b")]
    [InlineData("bash", "echo -n $A # b", "keyword:echo attr:-n type:$A comment:# b")]
    [InlineData("python", "def a(): '''b'''", "keyword:def string:'''b'''")]
    [InlineData("yaml", "a: 1 # b", "attr:a number:1 comment:# b")]
    [InlineData("http", "GET / HTTP/1.1\nHost: a", "keyword:GET type:HTTP/1.1 attr:Host")]
    [InlineData("proto", "repeated int32 a = 1;", "keyword:repeated type:int32 number:1")]
    [InlineData("apache", "RewriteRule a $1 [L]", "keyword:RewriteRule type:$1 attr:[L]")]
    [InlineData("js", "s.replace(/[/\"]/g, ''); let a", "string:/[/\"]/g string:'' keyword:let")]
    [InlineData("js", "a.type / $in / 2 // b", "number:2 comment:// b")]
    [InlineData("diff", "--- a\n@@ -1 +1 @@\n-b\n+c\n d - e", "comment:--- a type:@@ -1 +1 @@ deleted:-b inserted:+c")]
    [InlineData("ini", "[a]\nb = on ; c", "type:[a] attr:b keyword:on comment:; c")]
    [InlineData("toml", "[[a]]\nb = ['c\\', 1] # d", "type:[[a]] attr:b string:'c\\' number:1 comment:# d")]
    [InlineData(
        "powershell",
        "If ($a) { Get-Item -Path \"b\\\" } <# c #>",
        "keyword:If type:$a tag:Get-Item attr:-Path string:\"b\\\" comment:<# c #>")]
    [InlineData(
        "dockerfile",
        "# a\nFROM b:1 AS c\nRUN d \\\n env $E",
        "comment:# a keyword:FROM keyword:AS keyword:RUN type:$E")]
    [InlineData("unknown", "if \"<a>\" 1", "")]
    public void Code_is_highlighted_and_keeps_its_text(string language, string source, string tokens)
    {
        var code = Render($"```{language}\n{source}\n```")
            .QuerySelector($"pre[tabindex='0'] > code.language-{language}")!;

        Assert.Equal(source + "\n", code.TextContent);
        var spans = code.Children.Select(span => $"{span.ClassName!["tok-".Length..]}:{span.TextContent}");
        Assert.Equal(tokens, string.Join(' ', spans));
    }

    [Fact]
    public void The_summary_is_the_first_prose_as_plain_text() =>
        Assert.Equal(
            "One & two <b> three",
            MarkdownRenderer.Render("# Title\n\n![a](/b)\n\n    code\n\n*One* &amp; [two](/c)\n`<b>` three\n\nFour")
                .Summary);

    [Fact]
    public void A_long_summary_ends_between_words_or_else_between_characters()
    {
        Assert.Equal(Repeat("sample ", 28).TrimEnd() + "…", MarkdownRenderer.Render(Repeat("sample ", 50)).Summary);
        Assert.Equal(Repeat("😀", 99) + "…", MarkdownRenderer.Render(Repeat("😀", 150)).Summary);
    }

    [Fact]
    public void Any_text_gives_only_allowed_elements_attributes_and_schemes()
    {
        string[] pieces =
        [
            "[a](", "![a](", "[", "]", "(", ")", ")", "<", ">", "[a]: ", "[a]", "javascript:", "JAVA", "script",
            ":", "&colon;", "&#9;", "data:", "https://example.test", "www.example.test", "//", "/", "\\", "\"",
            " \"t\"", "&quot;", "'", " ", "\t", "\n", "\n\n", "\0", "\u0001", "\ud800", "ñ", "# ", "\n===\n", "- ",
            "2. ", "*", "**", "~~", "~~a~~", "`", "\n```", "\n```html\n", "|", "a", "\n\na|b\n:-:|-:\n",
            "{onclick=x}", "<script>", "<img src=x onerror=y>", "href=\"/", "src=\"/", "](/a)", "](#a)",
        ];
        string[] elements =
        [
            "p", "h2", "h3", "h4", "h5", "h6", "a", "img", "em", "strong", "del", "code", "pre", "span", "blockquote",
            "ul", "ol", "li", "hr", "br", "table", "thead", "tbody", "tr", "th", "td",
        ];
        var attributes = "href src alt title rel id class tabindex start".Split(' ');
        var texts = Gen.OneOf(pieces).Array[1, 30].Select(parts => string.Concat(parts));

        // One seeded generator for every case, so that each run sees the same texts.
        var random = new PCG(1, 2026);
        for (var i = 0; i < 5_000; i++)
        {
            var html = MarkdownRenderer.Render(texts.Generate(random, null, out _)).Html;
            var all = new HtmlParser().ParseDocument("<body>" + html).Body!.QuerySelectorAll("*");
            var found = all.SelectMany(element => element.Attributes).ToList();
            var urls = found
                .Where(attribute => attribute.Name is "href" or "src")
                .Select(attribute => attribute.Value)
                .ToList();

            Assert.All(all, element => Assert.Contains(element.LocalName, elements));
            Assert.All(found, attribute => Assert.Contains(attribute.Name, attributes));
            Assert.All(urls, url => Assert.Matches(@"^(?i:https?:|mailto:|(?!//)[^:/?#]*([/?#]|$))", url));
            Assert.All(urls, url => Assert.DoesNotMatch(@"[^!-~]|\\", url));

            // The site adds its path base by replacing these strings, which must therefore occur only as attributes.
            Assert.All(html.Split('<'), part => Assert.DoesNotContain("\"", part[(part.IndexOf('>') + 1)..]));
        }
    }

    private static IElement Render(string markdown) =>
        new HtmlParser().ParseDocument("<body>" + MarkdownRenderer.Render(markdown).Html).Body!;

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
