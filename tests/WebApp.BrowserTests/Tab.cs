using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;

namespace WebApp.BrowserTests;

/// <summary>A tab that notes every script error and every refusal by the content security policy.</summary>
public sealed class Tab(IPage page) : IAsyncDisposable
{
    // The integration tests may be running beside these, on two cores.
    private const int PatienceMilliseconds = 90_000;

    private readonly ConcurrentQueue<string> _errors = new();

    public IPage Page => page;

    public static async Task<Tab> OpenAsync(Uri site, BrowserNewPageOptions? options = null)
    {
        var chromium = await TestContext.Current.GetFixture<Chromium>();
        return Watch(await chromium!.NewPageAsync(new(options ?? new()) { BaseURL = site.AbsoluteUri }));
    }

    public static Tab Watch(IPage opened)
    {
        var tab = new Tab(opened);
        SetDefaultExpectTimeout(PatienceMilliseconds);
        tab.Page.SetDefaultTimeout(PatienceMilliseconds);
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

    /// <summary>
    /// The page in view has no console error, no accessibility violation and nothing wider than the window.
    /// </summary>
    public async Task AssertCleanAsync()
    {
        await LoadedAsync();
        var axe = await page.RunAxe();
        var violations = axe.Violations
            .Select(rule => $"{rule.Id}: {string.Join(' ', rule.Nodes.Take(3).Select(node => node.Html))}")
            .ToList();
        Assert.True(violations is [], $"{page.Url}\n{string.Join('\n', violations)}");
        var isTooWide = await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth");
        Assert.False(isTooWide, $"{page.Url} scrolls sideways");
        AssertNoErrors();
    }

    /// <summary>
    /// Asks the page itself.
    /// WaitForLoadStateAsync can miss the event on a busy machine, and then waits until it times out.
    /// </summary>
    public Task LoadedAsync() => page.EvaluateAsync(
        "document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done()))");

    public Task PressAsync(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task FollowAsync(string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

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

    public async ValueTask DisposeAsync() => await page.CloseAsync();
}
