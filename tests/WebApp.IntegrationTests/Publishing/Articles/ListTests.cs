namespace WebApp.IntegrationTests.Articles;

public sealed class ListTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Lists_are_paged_newest_first_and_the_pager_keeps_the_filter()
    {
        var word = Unique.Word();
        var author = await site.NewAuthorAsync(word);
        for (var number = 1; number <= 21; number++)
        {
            await author.WriteAsync($"{word} {number}", tags: word);
        }

        var visitor = site.NewVisitor();
        string[] lists =
        [
            $"/en/articles?tag={word.ToUpperInvariant()}",
            $"/en/articles?q={word}",
            $"/es/articles?q={word}&tag={word}",
            $"/{word}",
        ];
        foreach (var list in lists)
        {
            var first = await visitor.GetAsync(list);
            var second = await visitor.GetAsync(first.Path + first.Link("[rel=next]"));

            Assert.Equal(
                Enumerable.Range(2, 20).Reverse().Select(number => $"{word} {number}"),
                first.Texts(".articles h2"));
            Assert.Equal([$"{word} 1"], second.Texts(".articles h2"));
            Assert.False(second.Has("[rel=next]"));
            Assert.Contains("page=2", second.Link("[rel=canonical]"));
        }
    }

    [Fact]
    public async Task Search_ignores_case_and_accents_and_follows_edits()
    {
        var (before, after) = (Unique.Word(), Unique.Word());
        var author = await site.NewAuthorAsync();
        var article = await author.WriteAsync(body: $"Un pingüino llamado {before}");
        async Task<string[]> SearchAsync(string words) =>
            (await site.NewVisitor().GetAsync($"/en/articles?q={words}")).Texts(".articles h2");

        Assert.Equal([article.Heading], await SearchAsync($"PINGUINO {before}"));

        await author.SubmitAsync($"/en/write/{article.Slug}", new { Body = after });
        Assert.Empty(await SearchAsync(before));
        Assert.Equal([article.Heading], await SearchAsync(after));
    }

    [Theory]
    [InlineData("\"")]
    [InlineData("a OR (NEAR * ^b")]
    [InlineData("'; DROP TABLE Articles; --")]
    [InlineData("<script>%_\\ & | !")]
    public async Task Search_words_are_only_ever_text(string words)
    {
        var page = await site.NewVisitor().GetAsync("/en/articles?q=" + Uri.EscapeDataString(words));

        Assert.Equal((HttpStatusCode.OK, $"Results for “{words}”"), (page.Status, page.Heading));
    }

    [Theory]
    [InlineData("page=0", 400, "from 1 to 100,000")]
    [InlineData("page=2147483647", 400, "from 1 to 100,000")]
    [InlineData("page=abc", 400, "“abc” is not a valid value")]
    [InlineData("q=a%00b", 400, "control character")]
    [InlineData("page=5000", 404, "Nothing lives")]
    public async Task A_bad_query_is_refused_with_its_cause(string query, int status, string cause)
    {
        var page = await site.NewVisitor().GetAsync("/en/articles?" + query);

        Assert.Equal(status, (int)page.Status);
        Assert.Contains(cause, page.Text("main"));
    }

    [Fact]
    public async Task View_components_show_the_latest_five_and_the_recent_tags()
    {
        var author = await site.NewAuthorAsync();
        for (var number = 1; number <= 6; number++)
        {
            await author.WriteAsync($"Part {number}", tags: "series");
        }

        var home = await site.NewVisitor().GetAsync("/en");
        Assert.Equal(["Part 6", "Part 5", "Part 4", "Part 3", "Part 2"], home.Texts(".latest a"));
        Assert.Contains("series", (await site.NewVisitor().GetAsync("/en/articles")).Texts(".rail .tag"));
    }

    [Fact]
    public async Task The_recent_tags_follow_an_edit_at_once()
    {
        await using var own = new Site();
        var author = await own.NewAuthorAsync();
        await author.WriteAsync(tags: "first");
        await author.WriteAsync(tags: "first");
        Assert.Contains("first", (await author.GetAsync("/en/articles")).Texts(".rail .tag"));

        await author.WriteAsync(tags: "second");
        await author.WriteAsync(tags: "second");
        Assert.Contains("second", (await author.GetAsync("/en/articles")).Texts(".rail .tag"));
    }

    [Fact]
    public async Task The_markdown_tag_helper_renders_the_text_between_its_tags() =>
        Assert.Equal(
            ["Read it", "Use it", "Take it"],
            (await site.NewVisitor().GetAsync("/en/about")).Texts(".prose h2"));
}
