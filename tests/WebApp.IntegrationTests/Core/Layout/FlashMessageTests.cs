using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace WebApp.IntegrationTests.Layout;

public sealed class FlashMessageTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_message_shows_once_and_then_its_cookie_is_gone()
    {
        var author = await site.NewAuthorAsync();

        var redirect = await author.PostAsync(await author.GetAsync("/en/account/manage"));
        Assert.Contains(author.Cookies.GetAllCookies(), cookie => cookie.Name == CookieTempDataProvider.CookieName);

        var page = await author.FollowAsync(redirect);
        Assert.Equal("Your profile is saved.", page.Flash);
        Assert.DoesNotContain(
            author.Cookies.GetAllCookies(),
            cookie => cookie.Name == CookieTempDataProvider.CookieName);
        Assert.Null((await author.GetAsync(page.Path)).Flash);
    }

    [Fact]
    public async Task A_message_bound_for_a_cached_page_is_shown_to_its_owner_only()
    {
        var (owner, other) = (site.NewVisitor(), site.NewVisitor());
        await other.GetAsync("/en");

        Assert.NotNull((await owner.OpenAsync("/en/demo/flash")).Flash);

        var cached = await other.GetAsync("/en");
        Assert.Equal((true, null), (cached.IsCacheHit, cached.Flash));
    }

    [Fact]
    public async Task The_title_peeks_at_the_message_and_the_banner_still_gets_it()
    {
        var page = await site.NewVisitor().OpenAsync("/es/demo/flash");

        Assert.StartsWith("Este mensaje", page.Flash);
        Assert.StartsWith(page.Flash!, page.Text("title"));
    }

    [Fact]
    public async Task A_request_that_nobody_sees_keeps_the_message()
    {
        var visitor = site.NewVisitor();
        await visitor.GetAsync("/en/demo/flash");

        await visitor.SendAsync(HttpMethod.Head, "/en");
        await visitor.GetAsync("/en/articles", ("Sec-Purpose", "prefetch"));
        await visitor.GetAsync("/apple-touch-icon.png");

        Assert.NotNull((await visitor.GetAsync("/en")).Flash);
    }
}
