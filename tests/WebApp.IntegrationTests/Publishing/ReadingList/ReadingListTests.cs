using Microsoft.AspNetCore.Http.Features;

namespace WebApp.IntegrationTests.ReadingList;

public sealed class ReadingListTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_visitor_keeps_a_list_of_their_own_and_articles_stay_cached()
    {
        var article = await (await site.NewAuthorAsync()).WriteAsync();
        var visitor = site.NewVisitor();
        var readLater = (await visitor.GetAsync($"/es/articles/{article.Slug}")).Link("[data-read-later]");

        await visitor.SubmitAsync(readLater);
        var list = await visitor.SubmitAsync(readLater);

        Assert.Equal(
            ("/es/reading-list", "es", "Lista de lectura"),
            (list.Url.PathAndQuery, list.Language, list.Heading));
        Assert.Equal([article.Heading], list.Texts(".rows a"));
        Assert.Empty((await site.NewVisitor().GetAsync("/es/reading-list")).Texts(".rows a"));
        Assert.True((await visitor.GetAsync($"/es/articles/{article.Slug}")).IsCacheHit);
        Assert.Empty((await visitor.SubmitAsync("/es/reading-list")).Texts(".rows a"));
    }

    [Fact]
    public async Task An_article_that_is_no_longer_published_leaves_the_list()
    {
        var (author, visitor) = (await site.NewAuthorAsync(), site.NewVisitor());
        var article = await author.WriteAsync();
        await visitor.SubmitAsync($"/en/reading-list?add={article.Slug}");

        await author.SubmitAsync($"/en/write/{article.Slug}", new { Draft = true });

        Assert.DoesNotContain(article.Heading, (await visitor.GetAsync($"/en/reading-list?add={article.Slug}")).Body);
    }

    [Theory]
    [InlineData("/en/reading-list", true)]
    [InlineData("/en/account/login", false)]
    public async Task Session_runs_only_where_it_is_used(string path, bool expected)
    {
        bool? hadSession = null;

        await site.SendAsync(http =>
        {
            http.Request.Path = path;
            http.Response.OnStarting(
                () => Task.FromResult(hadSession = http.Features.Get<ISessionFeature>() is not null));
        });

        Assert.Equal(expected, hadSession);
    }
}
