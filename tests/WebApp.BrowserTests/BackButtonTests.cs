namespace WebApp.BrowserTests;

public sealed class BackButtonTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    [Fact]
    public async Task Back_after_publishing_shows_what_another_tab_has_published_since()
    {
        var name = Unique.Word();
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.RegisterAsync(name);
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync(name, "First");
        await tab.SaveAsync("Publish");
        await tab.VisitAsync($"/en/write/{name}");
        await tab.FillAsync("Body", "From this tab");
        await tab.SaveAsync("Publish");
        await using var other = await tab.OpenAnotherAsync($"/en/write/{name}");
        await other.FillAsync("Body", "From the other tab");
        await other.SaveAsync("Publish");

        await tab.Page.GoBackAsync();
        await tab.SaveAsync("Publish");

        Assert.Equal("From the other tab", await tab.Page.Locator("article .prose").InnerTextAsync());
    }

    [Fact]
    public async Task Back_after_the_first_save_leaves_no_text_to_save_twice()
    {
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.RegisterAsync(Unique.Word());
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync(Unique.Word(), "Saved once");
        await tab.SaveAsync("Save draft");

        await tab.Page.GoBackAsync();
        await tab.AssertCleanAsync();

        Assert.Equal("", await tab.Page.InputValueAsync("#Body"));
        Assert.Equal("", await tab.ReadStorageAsync());
    }

    [Fact]
    public async Task Back_to_text_that_was_not_saved_offers_it()
    {
        await using var tab = await Tab.OpenAsync(site.Address);
        tab.IgnoreWarnings();
        await tab.RegisterAsync(Unique.Word());
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync("Left behind", "Half written");
        await tab.VisitAsync("/en/about");

        await tab.Page.GoBackAsync();
        await tab.PressAsync("Restore");

        await Expect(tab.Page.Locator("#Body")).ToHaveValueAsync("Half written");
    }
}
