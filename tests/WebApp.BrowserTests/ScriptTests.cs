namespace WebApp.BrowserTests;

/// <summary>What scripts add to pages that also work without them.</summary>
public sealed class ScriptTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_editor_previews_as_you_type_with_or_without_a_socket(bool socketsWork)
    {
        await using var tab = await Tab.OpenAsync(site.Address);
        var posts = 0;
        tab.Page.Request += (_, request) => posts += request.Url.EndsWith("/preview", StringComparison.Ordinal) ? 1 : 0;
        if (!socketsWork)
        {
            await tab.Page.AddInitScriptAsync(
                "WebSocket = class { static OPEN = 1; constructor() { setTimeout(() => this.onclose({})); } }");
        }

        await tab.RegisterAsync(Unique.Word());
        await tab.FollowAsync("Write");
        await Expect(tab.Page.Locator("#preview")).Not.ToHaveAttributeAsync("hidden", "");
        await tab.FillAsync("Body", "Some **bold** text");

        await Expect(tab.Page.Locator("#preview strong")).ToHaveTextAsync("bold");
        Assert.Equal(socketsWork, posts == 0);
        tab.AssertNoErrors();
    }

    [Fact]
    public async Task Read_later_takes_one_click()
    {
        var article = await (await site.NewAuthorAsync()).WriteAsync();
        await using var tab = await Tab.OpenAsync(site.Address);

        await tab.Page.GotoAsync(article.Path);
        await tab.FollowAsync("Read later");

        await Expect(tab.Page.Locator(".rows a")).ToHaveTextAsync(article.Heading);
        await tab.AssertCleanAsync();
    }

    [Fact]
    public async Task The_api_reference_page_needs_no_other_host()
    {
        await using var development = new KestrelSite { Environment = "Development" };
        await using var tab = await Tab.OpenAsync(development.Address);

        await tab.Page.GotoAsync("/openapi/reference");

        // The content security policy would refuse any other host, and the tab would note that.
        await Expect(tab.Page.GetByText("Throughline API").First).ToBeAttachedAsync();
        tab.AssertNoErrors();
    }
}
