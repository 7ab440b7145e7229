namespace WebApp.BrowserTests;

public sealed class JourneyTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    [Theory]
    [InlineData(ColorScheme.Light, 1280)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task Register_write_read_visit_the_vanity_url_and_switch_language(ColorScheme scheme, int width)
    {
        var name = Unique.Word();
        await using var tab = await Tab.OpenAsync(
            site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 800 } });
        var heading = tab.Page.Locator("h1");

        await tab.Page.GotoAsync("/");
        await tab.AssertCleanAsync();
        await tab.RegisterAsync(name);
        await tab.AssertCleanAsync();

        await tab.FollowAsync("Write");
        await tab.FillAsync("Title", "Written in a browser");
        await tab.FillAsync(
            "Body",
            "## Code\n\n```csharp\n// A comment\nvar answer = new Answer(\"text\", 42);\n```\n\n"
                + "| a | b |\n|--|--:|\n| 1 | 2 |");
        await tab.AssertCleanAsync();
        await tab.PressAsync("Publish");
        await Expect(heading).ToHaveTextAsync("Written in a browser");
        await tab.AssertCleanAsync();

        await tab.Page.GotoAsync($"/{name}");
        await Expect(heading).ToHaveTextAsync("Test Author");
        await tab.FollowAsync("Español");
        await Expect(tab.Page.Locator("html")).ToHaveAttributeAsync("lang", "es");
        await Expect(heading).ToHaveTextAsync("Test Author");
        await tab.AssertCleanAsync();
    }

    [Theory]
    [InlineData(ColorScheme.Light, 360)]
    [InlineData(ColorScheme.Dark, 1280)]
    public async Task Every_kind_of_page_is_accessible(ColorScheme scheme, int width)
    {
        await using var tab = await Tab.OpenAsync(
            site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 800 } });
        string[] paths =
            ["/es", "/en/articles", "/downloads/", "/es/account/login", "/en/account/register", "/es/missing"];

        foreach (var path in paths)
        {
            await tab.Page.GotoAsync(path);
            await tab.AssertCleanAsync();
        }
    }

    [Fact]
    public async Task An_author_needs_no_scripts()
    {
        await using var tab = await Tab.OpenAsync(site.Address, new() { JavaScriptEnabled = false });

        await tab.RegisterAsync(Unique.Word());
        await tab.FollowAsync("Write");
        await tab.FillAsync("Title", "No scripts");
        await tab.FillAsync("Body", "None at all.");
        await tab.PressAsync("Publish");

        await Expect(tab.Page.Locator("article .prose")).ToHaveTextAsync("None at all.");
    }

    [Fact]
    public async Task The_developer_exception_page_works_under_the_content_security_policy()
    {
        await using var development = new KestrelSite { Environment = "Development" };
        await using var tab = await Tab.OpenAsync(development.Address);

        await tab.Page.GotoAsync("/en/demo/throw");
        await tab.Page.Locator("#headers").ClickAsync();

        await Expect(tab.Page.Locator("#headerspage")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator("#stackpage")).ToBeHiddenAsync();
        tab.AssertNoErrors();
    }
}
