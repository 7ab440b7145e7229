using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using WebApp.Markup;

namespace WebApp.Content.Tests.Markdown;

/// <summary>Footnotes, tasks, alerts, comments and an author's HTML.</summary>
public sealed class RichTextTests
{
    private const string Picture = "/_media/0123456789abcdef0123456789abcdef-800x600.png";

    [Fact]
    public void Footnotes_are_numbered_by_first_mention_and_link_both_ways()
    {
        var body = Render("Yes![^b][^a] [c][^B]\n\n[^a]: Ibid.\n[^unused]: Never.\n[^b]: Two words.");

        Assert.Equal("Yes!12 [c]1", body.FirstElementChild!.TextContent);
        Assert.StartsWith("Two words.", body.QuerySelector("#footnote-1 p")!.TextContent);
        Assert.StartsWith("Ibid.", body.QuerySelector("#footnote-2 p")!.TextContent);
        Assert.Equal(6, body.QuerySelectorAll("a").Length);
        Assert.All(
            body.QuerySelectorAll("a"),
            link => Assert.Single(body.QuerySelectorAll(link.GetAttribute("href")!)));
    }

    [Fact]
    public void Only_a_mark_that_begins_an_item_is_a_check_box()
    {
        var body = Render("- [x] a\n- [ ] b [x] c\n- [x](/d)");

        Assert.Equal(
            [true, false],
            body.QuerySelectorAll("input[disabled]").Select(box => box.HasAttribute("checked")));
        Assert.Contains("b [x] c", body.TextContent);
        Assert.Single(body.QuerySelectorAll("a[href='/d']"));
    }

    [Theory]
    [InlineData("> [!OTHER]\n> a")]
    [InlineData("> [!NOTE] a")]
    [InlineData("> a\n> [!NOTE]")]
    public void A_quote_without_a_known_marker_on_its_first_line_stays_a_quote(string markdown) =>
        Assert.Contains("[!", Render(markdown).QuerySelector("blockquote")!.TextContent);

    [Fact]
    public void A_given_language_wins_over_the_requests()
    {
        Assert.True(MarkdownRenderer.TryRender("> [!TIP]\n> a", "es", out var rendered, out _));
        Assert.Contains("Consejo", rendered.Html);
        Assert.Equal("a", rendered.Summary);
    }

    [Theory]
    [InlineData("<!-- secret -->\n\nshown")]
    [InlineData("<!--\nsecret\n\n```\nsecret\n-->\nshown")]
    [InlineData("shown <!-- secret\n\n- secret -->")]
    [InlineData("<div>shown <!-- secret\n\nsecret --></div>")]
    [InlineData("# shown <!-- secret -->")]
    [InlineData("a | b\n-|-\nshown <!-- secret | secret --> | c")]
    [InlineData("> shown <!-- secret\n> secret -->")]
    [InlineData("![shown <!-- secret -->](/a)")]
    [InlineData("shown\n\n<!-- secret")]
    public void A_comment_never_shows(string markdown)
    {
        var rendered = MarkdownRenderer.Render(markdown);

        Assert.Contains("shown", rendered.Html);
        Assert.DoesNotMatch("secret|--", rendered.Html + rendered.Summary);
    }

    [Theory]
    [InlineData("`<!-- a -->`")]
    [InlineData("```html\n<!-- a -->\n```")]
    [InlineData("\\<!-- a -->")]
    [InlineData("Type <!-- to start one:\n\n    <!-- a -->")]
    public void An_example_of_a_comment_shows(string markdown) =>
        Assert.Contains("<!-- a -->", Render(markdown).TextContent);

    [Theory]
    [InlineData("a<BR/>b <kbd>c</kbd>", "<p>a<br>b <kbd>c</kbd></p>")]
    [InlineData("<details open>\n\n*a*\n\n</details>", "<details open=\"\"><p><em>a</em></p></details>")]
    [InlineData(
        "<table><td align=right>a",
        "<table tabindex=\"0\"><tbody><tr><td class=\"align-right\">a</td></tr></tbody></table>")]
    [InlineData("<div><script>a</script></div>", "<div>&lt;script&gt;a&lt;/script&gt;</div>")]
    [InlineData("<iframe>\n*a*", "<p>&lt;iframe&gt;<em>a</em></p>")]
    [InlineData("a <td> and <input>", "<p>a &lt;td&gt; and &lt;input&gt;</p>")]
    [InlineData("<b>a\n\nb</b></div>", "<p><b>a</b></p><p>b</p>")]
    [InlineData("<h1 id=Main class=masthead style=top:0 role=alert>a</h1>", "<h2 id=\"section-main\">a</h2>")]
    [InlineData("<a href=#b>a</a> <a name=b></a>", "<p><a href=\"#section-b\">a</a> <a id=\"section-b\"></a></p>")]
    [InlineData("<i id=a>b</i>\n# a", "<p><i>b</i></p><h2 id=\"section-a\">a</h2>")]
    [InlineData("<a href='java&#9;script:b'>a</a> <img src=data:b alt=c>", "<p><a>a</a> c</p>")]
    [InlineData(
        "<a href=//b.test rel=me target=c>a</a>",
        "<p><a href=\"https://b.test\" rel=\"nofollow ugc noopener\">a</a></p>")]
    [InlineData("![a pear ![and a plum](/b)](/a)", "<p><img src=\"/a\" alt=\"a pear and a plum\"></p>")]
    public void Html_is_held_to_the_allowed_set(string markdown, string html) =>
        Assert.Equal(html, MarkdownRenderer.Render(markdown).Html.Replace("\n", ""));

    [Fact]
    public void Addresses_in_tags_move_under_the_path_base_and_prose_does_not()
    {
        var html = MarkdownRenderer.Render("<a href='/a'><img src=/b></a> href=\"/c\"").Html.Under("/blog");

        Assert.Equal("<p><a href=\"/blog/a\"><img src=\"/blog/b\" alt=\"\"></a> href=&quot;/c&quot;</p>\n", html);
    }

    [Theory]
    [InlineData($"![a]({Picture})", "800", "600")]
    [InlineData($"<img src=\"{Picture}\">", "800", "600")]
    [InlineData($"<img src=\"{Picture}\" width=400>", "400", "300")]
    [InlineData("![a](/other.png)", null, null)]
    public void An_uploaded_picture_has_its_size(string markdown, string? width, string? height)
    {
        var image = Render(markdown).QuerySelector("img")!;

        Assert.Equal((width, height), (image.GetAttribute("width"), image.GetAttribute("height")));
    }

    [Theory]
    [InlineData("<h2>Title</h2>\n<p>One <b>t</b>wo &amp;<br>three</p><p>Four</p>")]
    [InlineData("<!--more-->\n\nOne <b>t</b>wo[^1] &<br>three\n\n[^1]: Four")]
    public void The_summary_has_the_words_without_tags_or_notes(string markdown) =>
        Assert.Equal("One two & three", MarkdownRenderer.Render(markdown).Summary);

    [Fact]
    public void Footnotes_stand_outside_a_tag_that_is_left_open() =>
        Assert.NotNull(Render("<details>\n\na[^1]\n\n[^1]: b").QuerySelector("details + .footnotes"));

    [Fact]
    public void No_mix_of_tags_reaches_the_page_around_the_text()
    {
        string[] pieces =
        [
            "<div>", "</div>", "</main>", "<ul>", "</ul>", "<li>", "</li>", "<dl>", "<dd>", "<table>", "</table>",
            "<td>", "</td>", "<b>", "</b>", "<a href=/a id=text>", "</a>", "<p>", "</p>", "<h2>", "<details>",
            "<pre>", "<!--", "-->", "\n", "\n\n", "> ", "- ", "> [!NOTE]\n", "- [x] ", "[^1]", "\n[^1]: ", "[", "]",
            "](/a)", "![", "*", "`", "# ", "a", "\"", "|", "\n\na|b\n-|-\n", "\n```js\n1\n```\n", "<code>",
            "</code>",
        ];
        var texts = Gen.OneOf(pieces).Array[1, 25].Select(parts => string.Concat(parts));

        // One seeded generator for every case, so that each run sees the same texts.
        var random = new PCG(1, 2026);
        for (var i = 0; i < 1_000; i++)
        {
            var html = MarkdownRenderer.Render(texts.Generate(random, null, out _)).Html;
            var page = new HtmlParser().ParseDocument($"<!doctype html><main><div id=text>{html}<i id=last></i></div>");

            Assert.True(page.QuerySelector("main > #text > #last") is not null, html);
            Assert.Single(page.QuerySelectorAll("#text"));
        }
    }

    private static IElement Render(string markdown) =>
        new HtmlParser().ParseDocument("<body>" + MarkdownRenderer.Render(markdown).Html).Body!;
}
