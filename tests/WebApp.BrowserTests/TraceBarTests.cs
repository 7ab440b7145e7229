namespace WebApp.BrowserTests;

public sealed class TraceBarTests : IAsyncDisposable
{
    private const string IsUnderTheBar = """
        (element) => {
          const bar = document.querySelector(".pipeline-bar a").getBoundingClientRect();
          const box = element.getBoundingClientRect();
          return box.left < bar.right && box.right > bar.left && box.top < bar.bottom && box.bottom > bar.top;
        }
        """;

    private readonly KestrelSite _site = new() { Environment = "Development" };

    [Theory]
    [InlineData(360)]
    [InlineData(1000)]
    public async Task The_bar_covers_neither_the_editors_buttons_nor_a_link_that_has_the_focus(int width)
    {
        await using var tab = await Tab.OpenAsync(
            _site.Address, new() { ViewportSize = new() { Width = width, Height = 640 } });
        await tab.RegisterAsync(Unique.Word());
        await tab.VisitAsync("/en/write");
        await Expect(tab.Page.Locator(".pipeline-bar a")).ToHaveCSSAsync("border-top-style", "solid");

        foreach (var button in await tab.Page.Locator(".save-bar button").AllAsync())
        {
            Assert.False(await button.EvaluateAsync<bool>(IsUnderTheBar), await button.InnerTextAsync());
        }

        foreach (var link in await tab.Page.Locator("main a:visible, footer a").AllAsync())
        {
            await link.FocusAsync();
            Assert.False(await link.EvaluateAsync<bool>(IsUnderTheBar), await link.InnerTextAsync());
        }

        await tab.AssertCleanAsync();
    }

    public ValueTask DisposeAsync() => _site.DisposeAsync();
}
