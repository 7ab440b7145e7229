using System.Globalization;
using WebApp.Articles;

namespace WebApp.IntegrationTests.Articles;

public sealed class EditorTests(Site site) : IClassFixture<Site>
{
    public static TheoryData<string> HostileMarkdown => ["quotes", "links", "table", "references"];

    [Fact]
    public async Task Saving_publishes_the_article_with_highlighted_code()
    {
        var author = await site.NewAuthorAsync();

        var saved = await author.WriteAsync("Hello, <world>", "```csharp\nvar x = 1;\n```", "One, two, ONE");
        var page = await site.NewVisitor().GetAsync(saved.Path);

        Assert.Equal(("/en/articles/hello-world", "Your article is published."), (saved.Path, saved.Flash));
        Assert.Equal(("Hello, <world>", "var"), (page.Heading, page.Text("pre .tok-keyword")));
        Assert.Equal(["one", "two"], page.Texts("article .tag"));
    }

    [Fact]
    public async Task Only_its_author_sees_a_draft_until_it_is_published()
    {
        var word = Unique.Word();
        var author = await site.NewAuthorAsync();
        var draft = await author.WriteAsync(word, tags: word, draft: true);

        foreach (var other in new[] { site.NewVisitor(), await site.NewAuthorAsync() })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await other.GetAsync(draft.Path)).Status);
            Assert.Equal(HttpStatusCode.NotFound, (await other.GetAsync(draft.Link("[rel=shortlink]"))).Status);
            string[] lists = ["/en", $"/en/articles?q={word}", $"/en/articles?tag={word}", draft.Link("[rel=author]")];
            foreach (var list in lists)
            {
                Assert.False((await other.GetAsync(list)).Has($"main a[href='{draft.Path}']"), list);
            }
        }

        Assert.Equal("Draft", (await author.GetAsync(draft.Link("[rel=author]"))).Text(".badge"));
        await author.SubmitAsync($"/en/write/{word}", new { Draft = false });
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync(draft.Path)).Status);
    }

    [Fact]
    public async Task Only_its_author_edits_or_deletes_an_article()
    {
        var (author, other) = (await site.NewAuthorAsync(), await site.NewAuthorAsync());
        var article = await author.WriteAsync();
        var editor = $"/en/write/{article.Slug}";
        var form = await other.GetAsync("/en/write");

        Assert.Equal(HttpStatusCode.Forbidden, (await other.GetAsync(editor)).Status);
        foreach (var action in new[] { editor, editor + "/delete" })
        {
            form.Find("main form").SetAttribute("action", action);
            var posted = await other.PostAsync(form, new { Title = "Mine", Body = "Mine" });
            Assert.Equal(HttpStatusCode.Forbidden, posted.Status);
        }

        Assert.Equal("The article is deleted.", (await author.SubmitAsync(editor, form: "form[action$=delete]")).Flash);
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync(article.Path)).Status);
    }

    [Fact]
    public async Task The_second_of_two_edits_is_warned_and_keeps_its_text()
    {
        var author = await site.NewAuthorAsync();
        var article = await author.WriteAsync();
        var staleTab = await author.GetAsync($"/en/write/{article.Slug}");
        await author.SubmitAsync($"/en/write/{article.Slug}", new { Body = "First edit" });

        var conflict = await author.PostAsync(staleTab, new { Body = "Second edit" });

        Assert.Equal((HttpStatusCode.Conflict, "Second edit"), (conflict.Status, conflict.Text("textarea")));
        Assert.Equal("First edit", (await author.GetAsync(article.Path)).Text(".prose"));

        // Having been told, the author may save over it.
        Assert.Equal("Second edit", (await author.FollowAsync(await author.PostAsync(conflict))).Text(".prose"));
    }

    [Fact]
    public async Task Of_simultaneous_edits_exactly_one_is_saved()
    {
        var author = await site.NewAuthorAsync();
        var tab = await author.GetAsync($"/en/write/{(await author.WriteAsync()).Slug}");
        _ = tab.Html;

        var results = await Task.WhenAll(
            Enumerable.Range(0, 10).Select(n => author.PostAsync(tab, new { Body = $"Edit {n}", Tags = "same" })));

        Assert.Single(results, result => result.Status == HttpStatusCode.Found);
        Assert.Equal(9, results.Count(result => result.Status == HttpStatusCode.Conflict));
    }

    [Fact]
    public async Task An_edit_of_a_deleted_article_can_be_saved_as_a_new_one()
    {
        var author = await site.NewAuthorAsync();
        var editor = $"/en/write/{(await author.WriteAsync()).Slug}";
        var staleTab = await author.GetAsync(editor);
        await author.SubmitAsync(editor, form: "form[action$=delete]");

        var conflict = await author.PostAsync(staleTab, new { Body = "Worth keeping" });

        Assert.Equal("Worth keeping", (await author.FollowAsync(await author.PostAsync(conflict))).Text(".prose"));
    }

    [Fact]
    public async Task The_limits_are_exact_and_a_refused_form_keeps_its_text()
    {
        var author = await site.NewAuthorAsync();
        var body = string.Concat(Enumerable.Repeat("123456789\r\n", 10_000));

        var accepted = await author.WriteAsync(new string('t', 200), body);
        var refused = await author.WriteAsync(new string('t', 201), body + "!", "kept, too");

        Assert.NotNull(accepted.Flash);
        Assert.Equal(
            ["Title can have at most 200 characters.", "Body can have at most 100000 characters."],
            refused.Errors);
        Assert.Equal(
            (100_001, "kept, too"),
            (refused.Text("textarea").ReplaceLineEndings("\n").Length, refused.Find("#Tags").GetAttribute("value")));
    }

    [Fact]
    public async Task Scripts_in_markdown_are_inert_and_braces_stay_text()
    {
        var page = await (await site.NewAuthorAsync()).WriteAsync(
            body: "[a](javascript:alert(1)) <img src=x onerror=alert(1)>\n\n"
                + "# b {onclick=alert(1)}\n\nThe {controller} token");

        Assert.False(page.Has(".prose [href^=javascript], .prose img, .prose [onclick]"));
        Assert.Contains("The {controller} token", page.Text(".prose"));
    }

    [Theory]
    [MemberData(nameof(HostileMarkdown))]
    public async Task Markdown_built_to_be_expensive_is_a_form_error_that_keeps_the_text(string kind)
    {
        static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        var body = kind switch
        {
            "quotes" => Repeat(">", 50_000),
            "links" => Repeat("[a](", 25_000),
            "table" => $"{Repeat("|a", 5000)}|\n{Repeat("|-", 5000)}|\n{Repeat("|b|\n", 5000)}".Trim(),
            _ => $"[r]: /{Repeat("x", 40_000)}\n\n{Repeat("[r] ", 10_000)}".Trim(),
        };

        var page = await (await site.NewAuthorAsync()).WriteAsync(body: body);

        Assert.NotEmpty(page.Text("#Body-error"));
        Assert.Equal(body, page.Text("textarea"));
    }

    [Theory]
    [InlineData("INDEX In Izmir", "^index-in-izmir$")]
    [InlineData("El año del ñandú", "^el-ano-del-nandu$")]
    [InlineData("日本語の記事", "^article-[0-9a-f]{8}$")]
    public async Task Any_title_gets_a_unique_reachable_slug_that_survives_a_new_title(string title, string slug)
    {
        var author = await site.NewAuthorAsync();

        var article = await author.WriteAsync(title);
        var retitled = await author.SubmitAsync($"/en/write/{article.Slug}", new { Title = "Something else" });

        Assert.Matches(slug, article.Slug);
        Assert.Equal($"{article.Slug}-2", (await author.WriteAsync(title)).Slug);
        Assert.Equal((title, article.Path), (article.Heading, retitled.Path));
    }

    [Fact]
    public void A_turkish_locale_gives_the_same_slug()
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("tr-TR");

        Assert.Equal("index-istanbul-isik", Slugs.From("INDEX İstanbul ışık"));
    }

    [Fact]
    public async Task Parallel_writers_of_one_title_all_succeed()
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();

        var articles = await Task.WhenAll(
            Enumerable.Range(0, 25).Select(_ => Task.Run(() => author.WriteAsync(title))));

        Assert.All(articles, article => Assert.Equal(title, article.Heading));
        Assert.Equal(25, articles.DistinctBy(article => article.Path).Count());
    }
}
