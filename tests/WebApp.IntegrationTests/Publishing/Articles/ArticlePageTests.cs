namespace WebApp.IntegrationTests.Articles;

public sealed class ArticlePageTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task An_untranslated_article_has_one_canonical_address_and_open_graph_tags()
    {
        var article = await (await site.NewAuthorAsync()).WriteAsync();

        var page = await site.NewVisitor().GetAsync($"/es/articles/{article.Slug}");

        Assert.Equal($"http://localhost{article.Path}", page.Link("[rel=canonical]"));
        Assert.False(page.Has("link[hreflang=es]"));
        Assert.Equal(page.Link("[rel=canonical]"), page.Find("[property='og:url']").GetAttribute("content"));
        Assert.Equal(article.Heading, page.Find("[property='og:title']").GetAttribute("content"));
    }

    [Fact]
    public async Task Searches_are_not_indexed_and_lists_are()
    {
        var visitor = site.NewVisitor();

        Assert.True((await visitor.GetAsync("/en/articles?q=word")).Has("meta[name=robots][content=noindex]"));
        Assert.False((await visitor.GetAsync("/en/articles")).Has("meta[name=robots]"));
    }

    [Fact]
    public async Task Every_link_has_an_address()
    {
        var visitor = site.NewVisitor();
        var list = await visitor.GetAsync("/en/articles");
        var articles = list.Html.QuerySelectorAll(".articles h2 a").Select(link => link.GetAttribute("href")!);

        foreach (var path in articles.Append("/en"))
        {
            Assert.False((await visitor.GetAsync(path)).Has("a:not([href]), a[href*='/_pipeline'][hidden]"), path);
        }
    }

    [Fact]
    public async Task The_first_date_is_kept_and_shown_in_the_sites_time_zone()
    {
        await using var tokyo = new Site { ["Site:TimeZone"] = "Asia/Tokyo" };
        var author = await tokyo.NewAuthorAsync();
        await author.WriteAsync("Dated");
        await tokyo.ExecuteSqlAsync(
            """UPDATE "Articles" SET "PublishedAt" = '2020-01-01 20:00:00Z' WHERE "Slug" = 'dated'""");

        await author.SubmitAsync("/en/write/dated", new { Draft = true });
        await author.SubmitAsync("/en/write/dated", new { Draft = true });
        var page = await author.SubmitAsync("/en/write/dated");

        Assert.Equal("January 2, 2020", page.Text("article time"));
        Assert.Equal("2020-01-02T05:00:00+09:00", page.Find("article time").GetAttribute("datetime"));
    }

    [Fact]
    public async Task An_unknown_time_zone_stops_the_start()
    {
        await using var lost = new Site { ["Site:TimeZone"] = "Mars/Olympus" };

        Assert.Contains("Site:TimeZone", Assert.ThrowsAny<Exception>(() => lost.NewVisitor()).Message);
    }

    [Fact]
    public async Task An_expired_session_hands_back_every_field()
    {
        var form = new Dictionary<string, string> { ["Title"] = "A title", ["Body"] = "", ["Tags"] = "a, b" };

        var page = await site.NewVisitor().SendAsync(
            HttpMethod.Post, "/en/write", new FormUrlEncodedContent(form), ("Sec-Fetch-Site", "same-origin"));

        Assert.Equal("A title", page.Find("#unsaved-Title").GetAttribute("value"));
        Assert.Equal("a, b", page.Find("#unsaved-Tags").GetAttribute("value"));
        Assert.Equal("/en/account/login?returnUrl=%2Fen%2Fwrite", page.Link("header a[href*=login]"));
    }
}
