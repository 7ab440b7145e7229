using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;

namespace WebApp.BrowserTests;

/// <summary>A tab in the machine's own Chromium that notes every script error and every refusal by the content security policy.</summary>
public sealed class Tab(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _errors = new();

    public IPage Page => page;

    public static async Task<Tab> OpenAsync(Uri site, BrowserNewPageOptions? options = null)
    {
        var chromium = Environment.GetEnvironmentVariable("CHROMIUM_PATH") ?? Needs.Program("chromium", "chromium-browser", "google-chrome");
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--disable-gpu", "--disable-quic"] });
        var tab = new Tab(playwright, browser, await browser.NewPageAsync(new(options ?? new()) { BaseURL = site.AbsoluteUri }));
        SetDefaultExpectTimeout(20_000);
        tab.Page.PageError += (_, error) => tab._errors.Enqueue(error);
        tab.Page.Console += (_, message) =>
        {
            // The console also reports the page's own status, and some pages are meant to be a 404 or a 500.
            var ownStatus = message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
                && message.Location.StartsWith(tab.Page.Url + ':', StringComparison.Ordinal);
            if (message.Type == "error" && !ownStatus)
            {
                tab._errors.Enqueue($"{message.Text} at {message.Location}");
            }
        };
        return tab;
    }

    public void AssertNoErrors() => Assert.Empty(_errors);

    /// <summary>The page in view has no console error, no accessibility violation and nothing wider than the window.</summary>
    public async Task AssertCleanAsync()
    {
        await page.WaitForLoadStateAsync();
        var axe = await page.RunAxe();
        var violations = axe.Violations.Select(rule => $"{rule.Id}: {string.Join(' ', rule.Nodes.Take(3).Select(node => node.Html))}").ToList();
        Assert.True(violations is [], $"{page.Url}\n{string.Join('\n', violations)}");
        Assert.False(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"), $"{page.Url} scrolls sideways");
        AssertNoErrors();
    }

    public Task PressAsync(string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task FollowAsync(string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public Task FillAsync(string label, string text) => page.GetByLabel(label, new() { Exact = true }).FillAsync(text);

    public async Task RegisterAsync(string vanityUrl)
    {
        await page.GotoAsync("/en/account/register");
        await FillAsync("Email", $"{vanityUrl}@example.test");
        await FillAsync("Password", Visitor.Password);
        await FillAsync("Display name", "Test Author");
        await FillAsync("Vanity URL", vanityUrl);
        await PressAsync("Register");
        await Expect(page.Locator(".flash")).ToContainTextAsync("Welcome");
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
