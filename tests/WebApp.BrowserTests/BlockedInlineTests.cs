namespace WebApp.BrowserTests;

public sealed class BlockedInlineTests
{
    [Theory]
    [InlineData("Development", 2)]
    [InlineData("Production", 0)]
    public async Task Only_in_development_the_page_explains_what_the_policy_blocked(string environment, int notes)
    {
        await using var site = new KestrelSite { Environment = environment };
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.Page.RouteAsync("**/en/about", AddInlineStyleAndScriptAsync);

        await tab.Page.GotoAsync("/en/about");
        await tab.LoadedAsync();

        await Expect(tab.Page.Locator("#styled")).Not.ToHaveCSSAsync("color", "rgb(255, 0, 0)");
        await Expect(tab.Page.Locator(".blocked")).ToHaveCountAsync(notes);
        await Expect(tab.Page.GetByText("blocked an inline style")).ToHaveCountAsync(notes / 2);
    }

    // As if a developer had written them into the view.
    private static async Task AddInlineStyleAndScriptAsync(IRoute route)
    {
        var response = await route.FetchAsync();
        var inline = """<p id="styled" style="color: red">Red</p><script>document.title = "Ran"</script></main>""";
        var body = (await response.TextAsync()).Replace("</main>", inline);
        await route.FulfillAsync(new() { Response = response, Body = body });
    }
}
