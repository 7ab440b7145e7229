namespace WebApp.BrowserTests;

public sealed class LabPageTests : IAsyncDisposable
{
    private readonly KestrelSite _site = new() { Environment = "Development" };

    [Theory]
    [InlineData(ColorScheme.Light, 1400)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task A_wrong_order_is_mended_by_keyboard_broken_by_mouse_and_shared_by_its_address(ColorScheme scheme, int width)
    {
        await using var tab = await Tab.OpenAsync(_site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 900 } });
        var page = tab.Page;
        var shows = page.Locator(".outcome .shows b");
        await page.GotoAsync("/_pipeline/lab?experiment=authorization-before-authentication");
        await Expect(shows).ToHaveTextAsync(["401", "200"]);
        await Expect(page.Locator(".outcome .finding.error")).ToContainTextAsync("a valid user is refused");
        await tab.AssertCleanAsync();

        await page.GetByLabel("Move Authentication up").PressAsync("Enter");
        await Expect(shows).ToHaveTextAsync(["200", "200"]);
        await Expect(page.GetByLabel("Move Authentication up")).ToBeFocusedAsync();

        await page.Locator("#order li").First.DragToAsync(page.Locator("#order li").Last);
        await Expect(shows).ToHaveTextAsync(["500", "200"]);

        await page.GotoAsync(page.Url);
        await Expect(page.Locator("#order span")).ToHaveTextAsync(["Authentication", "Authorization", "Routing"]);
        await page.GetByLabel("Remove Routing").ClickAsync();
        await Expect(shows).ToHaveTextAsync(["200", "200"]);
        tab.AssertNoErrors();
    }

    public ValueTask DisposeAsync() => _site.DisposeAsync();
}
