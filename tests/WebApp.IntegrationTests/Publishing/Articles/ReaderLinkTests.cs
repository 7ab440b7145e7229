namespace WebApp.IntegrationTests.Articles;

/// <summary>A link or a form keeps what the reader has chosen, and shows it.</summary>
public sealed class ReaderLinkTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_search_within_a_tag_shows_the_tag_and_can_leave_it()
    {
        var page = await site.NewVisitor().GetAsync("/en/articles?tag=orchard&q=quince");

        Assert.Equal("Results for “quince” tagged “orchard”", page.Heading);
        Assert.True(page.Has(".search [type=checkbox][name=tag][value=orchard][checked]"));
    }

    [Theory]
    [InlineData("/en/articles?tag=pears", "/es/articles?tag=peras")]
    [InlineData("/en/articles?tag=Pears&q=absent", "/es/articles?tag=peras&q=absent")]
    [InlineData("/es/articles?tag=peras", "/en/articles?tag=pears")]
    [InlineData("/en/articles?tag=unused", "/es/articles?tag=unused")]
    public async Task Switching_language_leads_to_the_tag_that_the_translation_has(string from, string to)
    {
        var author = await site.NewAuthorAsync();
        var original = await author.WriteAsync(tags: "fruit, pears");
        await author.SubmitAsync(original.Link("a[href$=translate]"), new { Tags = "fruta, peras", Draft = false });

        var page = await author.GetAsync(from);

        Assert.Equal(to, (await author.GetAsync(page.Link("a.language"))).Location);
    }

    [Fact]
    public async Task Downloads_and_short_links_stay_spanish_for_a_visitor_who_came_by_a_spanish_link()
    {
        var author = await site.NewAuthorAsync();
        var slug = (await author.WriteAsync()).Slug;
        var visitor = site.NewVisitor();
        visitor.Client.DefaultRequestHeaders.Add("Accept-Language", "en");
        var article = await visitor.GetAsync($"/es/articles/{slug}");

        var byShortLink = await visitor.GetAsync(article.Link("[rel=shortlink]"));
        var downloads = await visitor.GetAsync(article.Link(".colophon a[href*=downloads]"));
        var folder = await FollowAsync(downloads, ".rows a[href*='samples/']");
        var parent = await FollowAsync(folder, ".rows a[href^='../']");

        Assert.All([byShortLink, downloads, folder, parent], page => Assert.Equal("es", page.Language));
        Assert.Equal("en", (await visitor.GetAsync("/downloads/?culture=unknown")).Language);

        Task<Page> FollowAsync(Page page, string link) =>
            visitor.GetAsync(new Uri(page.Url, page.Link(link)).PathAndQuery);
    }
}
