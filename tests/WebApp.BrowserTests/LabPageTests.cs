namespace WebApp.BrowserTests;

public sealed class LabPageTests : IAsyncDisposable
{
    private readonly KestrelSite _site = new() { Environment = "Development" };

    [Theory]
    [InlineData(ColorScheme.Light, 1400)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task A_wrong_order_is_mended_by_keyboard_broken_by_mouse_and_shared_by_its_address(
        ColorScheme scheme, int width)
    {
        await using var tab = await Tab.OpenAsync(
            _site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 900 } });
        var page = tab.Page;
        var shows = page.Locator(".outcome .shows b");
        await page.GotoAsync("/_pipeline/lab?experiment=authorization-before-authentication");
        await Expect(shows).ToHaveTextAsync(["401"]);
        await Expect(page.Locator(".outcome .finding")).ToHaveCountAsync(0);
        await Expect(page.Locator("#answer-order")).ToBeHiddenAsync();

        await page.Locator("#answer summary").PressAsync("Enter");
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
        await Expect(shows).ToHaveTextAsync(["500"]);
        await page.GetByLabel("Remove Routing").ClickAsync();
        await Expect(shows).ToHaveTextAsync(["200", "200"]);
        tab.AssertNoErrors();
    }

    [Fact]
    public async Task An_exercise_is_solved_by_keyboard_leads_to_the_next_and_is_remembered()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var page = tab.Page;
        var status = page.Locator("#progress");
        await page.GotoAsync("/_pipeline/lab?experiment=header-after-next");
        await Expect(status).ToContainTextAsync("Not yet");
        await Expect(page.Locator("#score")).ToContainTextAsync("(0 of");
        await Expect(page.Locator("#hint")).ToBeHiddenAsync();
        await page.GetByText("Hint", new() { Exact = true }).PressAsync("Enter");
        await Expect(page.Locator("#hint")).ToBeVisibleAsync();

        await page.GetByLabel("Remove Sets a header after next").PressAsync("Enter");
        await Expect(page.GetByLabel("A stage to add")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("Sets a header b");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await Expect(status).ToContainTextAsync("Solved");
        await Expect(page.Locator(".outcome .shows b")).ToHaveTextAsync(["set", "set"]);
        await tab.AssertCleanAsync();

        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#title")).ToHaveTextAsync("No endpoint answers");
        await Expect(status).ToContainTextAsync("Not yet");
        await page.Locator("#contents summary").PressAsync("Enter");
        await Expect(page.Locator("#score")).ToContainTextAsync("(1 of");
        await Expect(page.Locator("#topics .solved a")).ToHaveTextAsync(["A header set after next is lost"]);
        await tab.AssertCleanAsync();

        await tab.FollowAsync("Free play");
        await Expect(status).ToHaveTextAsync("Both orders give the same result.");
        await Expect(page.Locator(".outcome")).ToHaveCountAsync(2);
        tab.AssertNoErrors();
    }

    [Theory]
    [InlineData("experiment=nothing&order=routing,authentication,authorization", "the experiment “nothing”")]
    [InlineData("experiment=cors-before-routing&order=nothing", "the stage “nothing”")]
    public async Task A_link_to_something_unknown_says_so_and_solves_nothing(string query, string unknown)
    {
        await using var tab = await Tab.OpenAsync(_site.Address);

        await tab.Page.GotoAsync($"/_pipeline/lab?{query}");

        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync(unknown);
        await Expect(tab.Page.Locator("#progress")).ToContainTextAsync("Not yet");
        tab.AssertNoErrors();
    }

    [Fact]
    public async Task A_shared_answer_earns_no_progress_and_earned_progress_can_be_reset()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var page = tab.Page;
        var score = page.Locator("#score");
        page.Dialog += async (_, dialog) => await dialog.AcceptAsync();

        await page.GotoAsync("/_pipeline/lab?experiment=cors-before-routing&order=routing,cors");
        await Expect(page.Locator("#progress")).ToContainTextAsync("This order works");
        await Expect(score).ToContainTextAsync("(0 of");

        await tab.PressAsync("Start over");
        await tab.PressAsync("Move Routing up");
        await Expect(score).ToContainTextAsync("(1 of");

        await page.Locator("#contents summary").ClickAsync();
        await tab.PressAsync("Reset progress");
        await Expect(score).ToContainTextAsync("(0 of");
        await page.ReloadAsync();
        await Expect(page.Locator("#progress")).ToContainTextAsync("Not yet");
        await Expect(score).ToContainTextAsync("(0 of");
        tab.AssertNoErrors();
    }

    public ValueTask DisposeAsync() => _site.DisposeAsync();
}
