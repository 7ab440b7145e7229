namespace WebApp.BrowserTests.Guide;

public sealed class CourseTests
{
    [Fact]
    public async Task The_drawing_lights_the_way_of_this_request_even_from_the_cache()
    {
        await using var site = new KestrelSite { Environment = "Development", ["Caching:Enabled"] = "true" };
        await using var tab = await Tab.OpenAsync(site.Address);

        await tab.Page.GotoAsync("/en");
        await Expect(tab.Page.Locator(".lit .answered")).ToHaveTextAsync("Endpoint");
        await Expect(tab.Page.Locator(".map li:not(.passed)")).ToHaveTextAsync(["Session"]);

        await tab.Page.GotoAsync("/en/guide");
        await tab.Page.GotoAsync("/en");
        await Expect(tab.Page.Locator(".lit .answered")).ToHaveTextAsync("OutputCache");
        await Expect(tab.Page.Locator(".map li:not(.passed)").Last).ToHaveTextAsync("Endpoint");
        await tab.AssertCleanAsync();
    }

    [Fact]
    public async Task The_pages_fit_a_laptop_and_a_phone_and_a_listing_can_be_copied()
    {
        await using var site = new KestrelSite();
        await using var tab = await Tab.OpenAsync(
            site.Address, new() { Permissions = ["clipboard-read", "clipboard-write"] });

        await tab.Page.SetViewportSizeAsync(1280, 800);
        await tab.Page.GotoAsync("/en/articles/writing-middleware");
        await tab.Page.Locator(".listing button").First.ClickAsync();
        await Expect(tab.Page.Locator(".listing button").First).ToBeFocusedAsync();

        var code = await tab.Page.Locator(".listing code").First.TextContentAsync();
        var copied = await tab.Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        Assert.Equal(code!.TrimEnd(), copied.ReplaceLineEndings("\n"));
        Assert.False(await tab.Page.EvaluateAsync<bool>(
            "[...document.querySelectorAll('pre')].some(pre => pre.scrollWidth > pre.clientWidth)"));

        await tab.Page.SetViewportSizeAsync(360, 740);
        foreach (var path in new[] { "/es/guide", "/es/guide/symptoms", "/es/articles/writing-middleware" })
        {
            await tab.Page.GotoAsync(path);
            await tab.AssertCleanAsync();
        }
    }
}
