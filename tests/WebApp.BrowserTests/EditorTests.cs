namespace WebApp.BrowserTests;

public sealed class EditorTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    [Fact]
    public async Task Unsaved_text_is_offered_back_to_its_writer_until_it_is_saved()
    {
        var name = Unique.Word();
        await using var tab = await Tab.OpenAsync(site.Address);
        var offer = tab.Page.Locator("#local-copy");
        var warnings = 0;
        tab.Page.Dialog += async (_, dialog) =>
        {
            warnings++;
            await dialog.AcceptAsync();
        };
        await tab.RegisterAsync(name);
        await OpenEditorAsync(tab);
        await tab.Page.Locator("#Title").ClickAsync();
        await tab.FillAsync("Title", name);
        await tab.FillAsync("Body", "Half written");

        await tab.FollowAsync("Español");
        await Expect(offer).ToContainTextAsync(name);
        await tab.AssertCleanAsync();

        await tab.Page.Context.ClearCookiesAsync();
        await tab.RegisterAsync(Unique.Word());
        await OpenEditorAsync(tab);
        await Expect(offer).ToBeHiddenAsync();

        await tab.Page.Context.ClearCookiesAsync();
        await tab.Page.GotoAsync("/en/account/login?returnUrl=/en/write");
        await tab.FillAsync("Email", $"{name}@example.test");
        await tab.FillAsync("Password", Visitor.Password);
        await tab.PressAsync("Log in");
        await tab.PressAsync("Restore");
        await tab.PressAsync("Publish");
        await Expect(tab.Page.Locator("article .prose")).ToHaveTextAsync("Half written");
        await tab.LoadedAsync();

        Assert.Equal(0, await tab.Page.EvaluateAsync<int>("localStorage.length"));
        Assert.Equal(1, warnings);
    }

    [Fact]
    public async Task The_copy_outlives_a_save_that_fails()
    {
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.RegisterAsync(Unique.Word());
        await OpenEditorAsync(tab);
        await tab.FillAsync("Title", "Signed out meanwhile");
        await tab.FillAsync("Body", "Long work");
        await Expect(tab.Page.Locator("#preview .prose")).ToHaveTextAsync("Long work");
        var cookies = await tab.Page.Context.CookiesAsync();
        await tab.Page.Context.ClearCookiesAsync();

        await tab.PressAsync("Publish");
        await Expect(tab.Page.Locator("#unsaved-Title")).ToHaveValueAsync("Signed out meanwhile");
        await tab.AssertCleanAsync();

        await tab.Page.Context.AddCookiesAsync(cookies.Select(cookie => new Microsoft.Playwright.Cookie
        {
            Name = cookie.Name,
            Value = cookie.Value,
            Url = site.Address.AbsoluteUri,
        }));
        await OpenEditorAsync(tab);
        await tab.PressAsync("Restore");
        await Expect(tab.Page.Locator("#Body")).ToHaveValueAsync("Long work");
    }

    [Fact]
    public async Task A_bio_outlives_the_session_and_logging_in_returns_to_its_form()
    {
        var name = Unique.Word();
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.RegisterAsync(name);
        await tab.VisitAsync("/en/account/manage");
        await tab.FillAsync("Bio", "A long life");
        await tab.Page.Context.ClearCookiesAsync();

        await tab.PressAsync("Save");
        await Expect(tab.Page.Locator("#unsaved")).ToHaveValueAsync("A long life");
        await Expect(tab.Page.GetByLabel("Vanity URL")).ToHaveValueAsync(name);
        await tab.AssertCleanAsync();

        await using var login = Tab.Watch(
            await tab.Page.Context.RunAndWaitForPageAsync(() => tab.FollowAsync("Log in in a new tab")));
        await login.FillAsync("Email", $"{name}@example.test");
        await login.FillAsync("Password", Visitor.Password);
        await login.PressAsync("Log in");
        await Expect(login.Page).ToHaveURLAsync("/en/account/manage");
    }

    [Fact]
    public async Task Both_buttons_are_in_view_and_enter_never_publishes()
    {
        await using var tab = await Tab.OpenAsync(
            site.Address, new() { ViewportSize = new() { Width = 360, Height = 640 } });
        await tab.RegisterAsync(Unique.Word());
        await OpenEditorAsync(tab);
        await Expect(tab.Page.GetByText("Save draft")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(tab.Page.Locator("#editor .primary")).ToBeInViewportAsync(new() { Ratio = 1 });

        await tab.FillAsync("Title", "שלום עולם");
        await tab.FillAsync("Body", "مرحبا بالعالم");
        await tab.Page.PressAsync("#Title", "Enter");
        await Expect(tab.Page.Locator(".flash")).ToHaveTextAsync("Your draft is saved.");
        await Expect(tab.Page.Locator("h1")).ToHaveCSSAsync("direction", "rtl");
        await Expect(tab.Page.Locator(".prose p")).ToHaveCSSAsync("direction", "rtl");

        await tab.FollowAsync("Edit");
        await tab.PressAsync("Publish");
        await tab.FollowAsync("Edit");
        await tab.FillAsync("Title", "Half");
        await tab.Page.EvaluateAsync("addEventListener('submit', () => { window.wasSent = true; })");
        await tab.Page.PressAsync("#Title", "Enter");
        await Expect(tab.Page.Locator("#Title")).ToHaveValueAsync("Half");
        Assert.False(await tab.Page.EvaluateAsync<bool>("window.wasSent === true"));
    }

    private static async Task OpenEditorAsync(Tab tab)
    {
        await tab.Page.GotoAsync("/en/write");
        await tab.LoadedAsync();
    }
}
