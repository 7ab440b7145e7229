namespace WebApp.BrowserTests;

/// <summary>
/// The machine's own Chrome, Edge or Chromium, started once for all the tests.
/// Each <see cref="Tab"/> has its own cookies and cache.
/// </summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _running = new(async () =>
    {
        var program = Needs.Browser();
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(
            new() { ExecutablePath = program, Args = ["--disable-gpu", "--disable-quic"] });
        return (driver, browser);
    });

    public async Task<IPage> NewPageAsync(BrowserNewPageOptions options) =>
        await (await _running.Value).Browser.NewPageAsync(options);

    public async ValueTask DisposeAsync()
    {
        if (_running is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await _running.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }
}
