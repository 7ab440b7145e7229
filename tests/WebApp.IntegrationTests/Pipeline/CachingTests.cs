namespace WebApp.IntegrationTests.Pipeline;

public sealed class CachingTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/api/time")]
    [InlineData("/en/feed.xml")]
    [InlineData("/sitemap.xml")]
    public async Task Public_documents_come_from_the_response_cache(string path)
    {
        var first = await site.NewVisitor().GetAsync(path);
        var second = await site.NewVisitor().GetAsync(path);

        Assert.True(second.Response.Headers.CacheControl is { Public: true, MaxAge.TotalSeconds: 60 });
        Assert.True(second.IsCacheHit);
        Assert.Equal(first.Body, second.Body);
    }

    [Fact]
    public async Task A_visitors_page_comes_from_the_output_cache_with_a_fresh_request_id()
    {
        var article = await (await site.NewAuthorAsync()).WriteAsync();

        var first = await site.NewVisitor().GetAsync(article.Path + "?utm_source=first-visitor");
        var second = await site.NewVisitor().GetAsync(article.Path);

        Assert.Equal((false, true), (first.IsCacheHit, second.IsCacheHit));
        Assert.NotNull(second.Header("X-Request-Id"));
        Assert.NotEqual(first.Header("X-Request-Id"), second.Header("X-Request-Id"));
        Assert.DoesNotContain("first-visitor", second.Body);
        Assert.DoesNotContain("__RequestVerificationToken", second.Body);
        Assert.Null(second.Header("Set-Cookie"));
    }

    [Fact]
    public async Task A_signed_in_page_is_never_stored_and_never_answered_from_the_cache()
    {
        var author = await site.NewAuthorAsync();

        var own = await author.GetAsync("/en/about");
        var visitors = await site.NewVisitor().GetAsync("/en/about");
        var ownAgain = await author.GetAsync("/en/about");

        Assert.True(own.Response.Headers.CacheControl!.NoStore);
        Assert.False(visitors.Has("form[action$=logout]"));
        Assert.True(ownAgain.Has("form[action$=logout]"));
    }

    [Fact]
    public async Task A_feed_fetched_by_an_author_holds_nothing_of_theirs_for_the_next_visitor()
    {
        var author = await site.NewAuthorAsync();
        await author.WriteAsync("A private thought", draft: true);

        await author.GetAsync("/es/feed.xml");
        var feed = await site.NewVisitor().GetAsync("/es/feed.xml");

        Assert.True(feed.IsCacheHit);
        Assert.DoesNotContain("private thought", feed.Body);
        Assert.Null(feed.Header("Set-Cookie"));
    }

    [Fact]
    public async Task An_edit_shows_at_once_wherever_the_article_appears()
    {
        var (name, tag) = (Unique.Word(), Unique.Word());
        var author = await site.NewAuthorAsync(name);
        var (neighbour, article) = (await author.WriteAsync(), await author.WriteAsync(tags: tag));
        var visitor = site.NewVisitor();
        string[] places =
            [article.Path, "/en", "/es", "/en/articles", $"/en/articles?tag={tag}", $"/{name}", neighbour.Path];
        foreach (var place in places)
        {
            await visitor.GetAsync(place);
            Assert.True((await visitor.GetAsync(place)).IsCacheHit, place);
        }

        await author.SubmitAsync($"/en/write/{article.Slug}", new { Title = $"Retitled {name}" });

        foreach (var place in places)
        {
            Assert.Contains($"Retitled {name}", (await visitor.GetAsync(place)).Text("main"));
        }
    }

    [Fact]
    public async Task Nothing_outside_the_cache_key_can_change_what_is_stored()
    {
        var author = await site.NewAuthorAsync();
        var (wanted, planted) = (await author.WriteAsync(), await author.WriteAsync());
        var profile = wanted.Link("[rel=author]");

        foreach (var path in new[] { wanted.Path, "/en/articles", profile })
        {
            var form = new FormUrlEncodedContent([new("slug", planted.Slug), new("q", "planted"), new("id", "house")]);
            await site.NewVisitor().SendAsync(HttpMethod.Get, path + "?cancellation=planted&id=planted", form);
            var page = await site.NewVisitor().GetAsync(path);

            Assert.True(page.IsCacheHit);
            Assert.Equal((await author.GetAsync(path)).Heading, page.Heading);
            Assert.DoesNotContain("planted", page.Body);
        }
    }

    [Fact]
    public async Task One_setting_turns_both_caches_off()
    {
        await using var uncached = new Site { ["Caching:Enabled"] = "false" };

        foreach (var path in new[] { "/en", "/en", "/api/time", "/api/time" })
        {
            var page = await uncached.NewVisitor().GetAsync(path);
            Assert.Equal((HttpStatusCode.OK, false), (page.Status, page.IsCacheHit));
        }
    }
}
