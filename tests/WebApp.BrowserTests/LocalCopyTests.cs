namespace WebApp.BrowserTests;

public sealed class LocalCopyTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    private readonly string _name = Unique.Word();

    [Fact]
    public async Task The_copy_of_another_tab_is_offered_only_once_that_tab_is_closed()
    {
        await using var tab = await OpenEditorAsync();
        await tab.TypeAsync("This tab", "Mine");
        var other = await tab.OpenAnotherAsync("/en/write");
        await other.TypeAsync("The other tab", "Newer");

        await tab.Page.ReloadAsync();
        Assert.Equal("This tab", await OfferedTitleAsync(tab));
        await tab.PressAsync("Discard");
        await Expect(tab.Page.Locator("#local-copy")).ToBeHiddenAsync();

        await other.DisposeAsync();
        await tab.Page.WaitForFunctionAsync("async () => (await navigator.locks.query()).held.length === 1");
        await tab.Page.ReloadAsync();
        Assert.Equal("The other tab", await OfferedTitleAsync(tab));
    }

    [Fact]
    public async Task Without_web_locks_an_open_editor_puts_its_discarded_copy_back()
    {
        await using var tab = await OpenEditorAsync();
        await tab.Page.Context.AddInitScriptAsync("delete Navigator.prototype.locks");
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync("Still open", "The only copy");
        var before = await tab.ReadStorageAsync();
        await using var other = await tab.OpenAnotherAsync("/en/write");

        await other.PressAsync("Discard");

        // The copy that is put back has a later time.
        await tab.Page.WaitForFunctionAsync(
            "before => localStorage.length === 1 && Object.values(localStorage)[0] !== before", before);
        Assert.Contains("The only copy", await tab.ReadStorageAsync());
    }

    [Fact]
    public async Task The_empty_editor_offers_the_copy_of_a_deleted_article_but_not_of_a_living_one()
    {
        await using var tab = await OpenEditorAsync();
        await SaveDraftAsync(tab, _name);
        await SaveDraftAsync(tab, $"{_name}-living");
        await tab.VisitAsync($"/en/write/{_name}");
        await tab.TypeAsync("Deleted", "Worth keeping");
        await tab.VisitAsync($"/en/write/{_name}-living");
        await tab.TypeAsync("Living", "Newer");
        await tab.VisitAsync($"/en/write/{_name}");
        await tab.Page.GetByText("Delete this article").ClickAsync();
        await tab.PressAsync("Delete it for good");
        await Expect(tab.Page.Locator(".flash")).ToHaveTextAsync("The article is deleted.");

        await tab.VisitAsync("/en/write");
        Assert.Equal("Deleted", await OfferedTitleAsync(tab));
        await tab.PressAsync("Restore");
        await tab.SaveAsync("Publish");

        await Expect(tab.Page.Locator("article .prose")).ToHaveTextAsync("Worth keeping");
    }

    [Fact]
    public async Task The_copy_of_a_translation_follows_its_retitled_original()
    {
        await using var tab = await OpenEditorAsync();
        await SaveDraftAsync(tab, _name);
        await tab.VisitAsync($"/es/write/{_name}/translate");
        await tab.Page.FillAsync("#Body", "A medio traducir");
        await tab.VisitAsync($"/en/write/{_name}");
        await tab.FillAsync("Title", $"{_name} retitled");
        await tab.SaveAsync("Save draft");

        await tab.VisitAsync($"/es/write/{_name}-retitled/translate");
        await tab.Page.ClickAsync("[data-restore]");

        await Expect(tab.Page.Locator("#Body")).ToHaveValueAsync("A medio traducir");
        await Expect(tab.Page.Locator("#Slug")).ToHaveValueAsync($"{_name}-retitled");
    }

    [Fact]
    public async Task Deleting_an_account_removes_its_copies_and_nobody_elses()
    {
        await using var tab = await OpenEditorAsync();
        await tab.TypeAsync("Staying", "Another user's text");
        await tab.Page.Context.ClearCookiesAsync();
        await tab.RegisterAsync(Unique.Word());
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync("Leaving", "Private text");

        await tab.VisitAsync("/en/account/data");
        await tab.FillAsync("Current password", Visitor.Password);
        await tab.Page.PressAsync("#CurrentPassword", "Enter");
        await Expect(tab.Page.Locator(".flash")).ToContainTextAsync("deleted");

        await tab.Page.WaitForFunctionAsync("() => localStorage.length < 2");
        Assert.Contains("Staying", await tab.ReadStorageAsync());
    }

    private static async Task SaveDraftAsync(Tab tab, string title)
    {
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync(title, "Saved");
        await tab.SaveAsync("Save draft");
    }

    private static async Task<string> OfferedTitleAsync(Tab tab)
    {
        await Expect(tab.Page.Locator("#local-copy")).ToBeVisibleAsync();
        return await tab.Page.Locator("#local-copy bdi").InnerTextAsync();
    }

    private async Task<Tab> OpenEditorAsync()
    {
        var tab = await Tab.OpenAsync(site.Address);
        tab.IgnoreWarnings();
        await tab.RegisterAsync(_name);
        await tab.VisitAsync("/en/write");
        return tab;
    }
}
