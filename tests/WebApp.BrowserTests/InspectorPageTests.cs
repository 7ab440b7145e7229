using System.Text.Json;
using System.Text.Json.Nodes;

namespace WebApp.BrowserTests;

public sealed class InspectorPageTests : IAsyncDisposable
{
    private readonly KestrelSite _site = new() { Environment = "Development" };

    [Theory]
    [InlineData(ColorScheme.Light, 1400)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task The_bar_opens_the_trace_of_a_cache_hit_which_compares_with_the_miss(ColorScheme scheme, int width)
    {
        await using var tab = await Tab.OpenAsync(
            _site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 900 } });
        var page = tab.Page;
        await page.GotoAsync("/es/about");
        await page.GotoAsync("/es/about");

        await Expect(page.Locator(".pipeline-bar")).ToContainTextAsync("desde la caché");
        await page.Locator(".pipeline-bar a").ClickAsync();
        await Expect(page.Locator(".listing .turning code")).ToHaveTextAsync("app.UseOutputCache();");
        await Expect(page.Locator(".listing .skipped code").First).ToHaveTextAsync("app.UseResponseCaching();");
        await page.GetByLabel("Whole file").CheckAsync();
        await Expect(page.Locator(".listing")).ToContainTextAsync("builder.Build()");
        await tab.AssertCleanAsync();

        await page.Locator("#recent li", new() { HasText = "/es/about" }).Locator(".versus").ClickAsync();
        await Expect(page.Locator(".differs", new() { HasText = "ResponseCompression" }))
            .ToContainTextAsync("never ran");
        await Expect(page.Locator(".lead")).ToContainTextAsync("The first stage to differ");
        await Expect(page.Locator("#view .comparison").First.Locator("thead .letter")).ToHaveTextAsync(["A", "B"]);
        await Expect(page.Locator("#recent .letter")).ToHaveTextAsync(["A", "B"]);
        await tab.AssertCleanAsync();
    }

    [Fact]
    public async Task The_form_sends_a_request_whose_text_stays_text_and_the_list_is_live()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var page = tab.Page;
        await page.GotoAsync("/_pipeline");
        await Expect(page.Locator(".listing")).ToBeVisibleAsync();

        await tab.FillAsync("Path", "/en/articles/<img src=x>/");
        await tab.PressAsync("Send");
        await Expect(page.Locator(".story").First).ToContainTextAsync("Rewriter redirected to");
        await Expect(page.Locator("img")).ToHaveCountAsync(0);
        var download = await page.RunAndWaitForDownloadAsync(() => tab.FollowAsync("Mermaid"));
        Assert.StartsWith("sequenceDiagram", await File.ReadAllTextAsync(await download.PathAsync()));

        await _site.NewVisitor().GetAsync("/ping");
        await Expect(page.Locator("#recent li").First).ToContainTextAsync("/ping");
        tab.AssertNoErrors();
    }

    [Fact]
    public async Task The_trace_of_a_running_request_fills_in_when_it_ends()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var author = await _site.NewAuthorAsync();
        using var socket = new System.Net.WebSockets.ClientWebSocket
        {
            Options = { Cookies = author.Cookies, Proxy = null },
        };
        socket.Options.SetRequestHeader("Origin", _site.Address.GetLeftPart(UriPartial.Authority));
        await socket.ConnectAsync(new Uri($"ws://{_site.Address.Authority}/en/preview"), default);

        await tab.Page.GotoAsync("/_pipeline");
        await tab.Page.Locator("#recent .pick", new() { HasText = "/en/preview" }).ClickAsync();
        await Expect(tab.Page.Locator(".story").First).ToContainTextAsync("still running");
        socket.Abort();

        await Expect(tab.Page.Locator(".story").First).ToContainTextAsync("upgraded the connection with 101");
    }

    [Theory]
    [InlineData(ColorScheme.Dark, 1400)]
    [InlineData(ColorScheme.Light, 360)]
    public async Task A_sent_request_shows_its_response_and_copies_as_curl_with_no_secret(ColorScheme scheme, int width)
    {
        await using var tab = await Tab.OpenAsync(
            _site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 900 } });
        var page = tab.Page;
        await page.GotoAsync("/_pipeline");
        await Expect(page.Locator(".listing")).ToBeVisibleAsync();

        await page.GetByText("Headers and body").ClickAsync();
        await tab.FillAsync("Headers, one a line", "Authorization: Bearer first-secret\nAccept-Language: it's");
        await tab.FillAsync("Path", "/ping?token=second-secret");
        await tab.PressAsync("Send");
        await Expect(page.Locator(".response-panel pre")).ToHaveTextAsync("pong");

        await page.Locator(".headers-panel summary").ClickAsync();
        await Expect(page.Locator(".headers")).ToContainTextAsync("X-Request-Id");

        await tab.PressAsync("Copy as curl");
        var command = await page.Locator(".curl pre").InnerTextAsync();
        Assert.Contains("/ping?token=[hidden]'", command);
        Assert.Contains(@"-H 'Accept-Language: it'\''s'", command, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("-secret", command);
        await tab.AssertCleanAsync();

        await tab.FillAsync("Filter", "ping 4xx");
        await Expect(page.Locator("#recent")).ToHaveTextAsync("None matches the filter.");
        await tab.FillAsync("Filter", "token 2xx");
        await Expect(page.Locator("#recent .pick")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task An_opened_line_explains_its_stage_and_leads_to_the_apps_chapter()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        await tab.Page.GotoAsync("/_pipeline");
        var row = tab.Page.Locator(".listing > li", new() { HasText = "app.UseRouting();" });

        await row.Locator("summary").ClickAsync();

        await Expect(row.Locator(".about")).ToContainTextAsync("Chooses the endpoint");
        await Expect(row.Locator("blockquote")).ToContainTextAsync("Picks the endpoint for this path");
        await row.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync(new Uri(_site.Address, "/en/articles/routing").AbsoluteUri);
    }

    [Theory]
    [InlineData(ColorScheme.Light, 1400)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task A_cause_comes_first_leads_to_its_line_and_marks_even_a_200(ColorScheme scheme, int width)
    {
        await using var tab = await Tab.OpenAsync(
            _site.Address, new() { ColorScheme = scheme, ViewportSize = new() { Width = width, Height = 900 } });
        var page = tab.Page;
        var cause = new
        {
            kind = "example",
            stage = "Routing",
            message = "The <b>fact</b>.",
            fix = "The mend.",
            source = new { file = "Program.cs", line = 1 },
            link = "/en/articles/routing",
        };
        await EditApiAsync(page, "traces", rows => rows[0]!["cause"] = cause.message);
        await EditApiAsync(page, "traces/*", trace => trace["causes"] = ToJson(new[] { cause }));
        await _site.NewVisitor().GetAsync("/ping");
        await page.GotoAsync("/_pipeline");

        await page.Locator("#recent .pick", new() { HasText = "Why: The <b>fact</b>." }).ClickAsync();

        await Expect(page.Locator("#view .heading + .causes .message")).ToContainTextAsync(cause.message);
        await Expect(page.Locator(".cause .fix")).ToContainTextAsync(cause.fix);
        await Expect(page.Locator(".cause a")).ToHaveAttributeAsync("href", cause.link);
        await Expect(page.Locator(".status.has-cause")).ToHaveTextAsync(["200", "200"]);
        await tab.PressAsync("Program.cs:1");
        await Expect(page.Locator(".listing > [data-line='1']").First).ToBeFocusedAsync();
        await tab.AssertCleanAsync();
    }

    [Fact]
    public async Task What_could_not_be_checked_is_shown_and_the_order_is_not_called_clean()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var page = tab.Page;
        var view = page.Locator("#view");
        await _site.NewVisitor().GetAsync("/ping");
        await page.GotoAsync("/_pipeline");
        await Expect(view).ToContainTextAsync("found no error or warning");

        var gap = new { rule = "could-not-check", severity = "warning", message = "Could not check CORS." };
        await EditApiAsync(page, "findings", findings => findings.AsArray().Add(ToJson(gap)));

        await Expect(view).ToContainTextAsync(gap.message);
        await Expect(view).Not.ToContainTextAsync("found no error or warning");
        await page.Locator("#recent .pick").First.ClickAsync();
        await Expect(view.Locator(".title")).ToContainTextAsync("/ping");
        await Expect(view).ToContainTextAsync(gap.message);
    }

    [Fact]
    public async Task The_list_finds_what_its_rows_show_sorts_by_time_and_counts_what_it_hides()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var page = tab.Page;
        var paths = page.Locator("#recent .path");
        var visitor = _site.NewVisitor();
        foreach (var path in new[] { "/es/about", "/es/about", "/es/articles/año", "/ping" })
        {
            await visitor.GetAsync(path);
        }

        // The oldest request is made the slowest, whatever this machine measured.
        await EditApiAsync(page, "traces", rows => rows.AsArray().Last()!["totalMs"] = 999_999);
        await page.GotoAsync("/_pipeline");
        await Expect(paths).ToHaveCountAsync(4);

        await tab.FillAsync("Filter", "cache hit");
        await Expect(paths).ToHaveTextAsync(["GET /es/about"]);
        await Expect(page.Locator("#hidden-rows")).ToHaveTextAsync("3 of 4 hidden: 3 by the filter.");
        await tab.FillAsync("Filter", "año");
        await Expect(paths).ToHaveTextAsync(["GET /es/articles/año"]);

        await tab.FillAsync("Filter", "");
        await page.GetByLabel("Sort").SelectOptionAsync("Slowest");
        await Expect(page.Locator("#recent .pick").First).ToContainTextAsync("999999 ms");
    }

    [Fact]
    public async Task The_keyboard_gets_past_the_list_to_the_trace()
    {
        await using var tab = await Tab.OpenAsync(_site.Address);
        var page = tab.Page;
        var rows = page.Locator("#recent .pick");
        await _site.NewVisitor().GetAsync("/ping");
        await _site.NewVisitor().GetAsync("/robots.txt");
        await page.GotoAsync("/_pipeline");
        await Expect(rows).ToHaveCountAsync(2);
        await Expect(page.Locator("#recent a[tabindex='0']")).ToHaveCountAsync(1);

        await rows.First.PressAsync("ArrowDown");
        await Expect(rows.Last).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#view .title")).ToContainTextAsync("/ping");

        await page.GetByText("Headers and body").PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#view .title")).ToBeFocusedAsync();
    }

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    // Changes an answer of the inspector's API on its way to the page, to show what this site does not give.
    private static async Task EditApiAsync(IPage page, string path, Action<JsonNode> edit) =>
        await page.RouteAsync($"**/_pipeline/api/{path}", async route =>
        {
            var response = await route.FetchAsync();
            var json = JsonNode.Parse(await response.TextAsync())!;
            edit(json);
            await route.FulfillAsync(new() { Response = response, Body = json.ToJsonString() });
        });

    private static JsonNode? ToJson(object value) => JsonSerializer.SerializeToNode(value);
}
