using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace WebApp.BrowserTests;

public sealed class EndpointsPageTests
{
    private const string Address = "/shop/_pipeline/endpoints";

    private int _requests;

    [Theory]
    [InlineData(360, ColorScheme.Dark)]
    [InlineData(1280, ColorScheme.Light)]
    public async Task The_filters_narrow_the_list_and_survive_a_reload(int width, ColorScheme colors)
    {
        await using var app = await StartAsync();
        await using var tab = await Tab.OpenAsync(
            new Uri(app.Urls.Single()),
            new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = colors });
        var page = tab.Page;
        var rows = page.Locator("#endpoints summary");
        await page.GotoAsync("/shop/_pipeline");
        await tab.FollowAsync("Endpoints");

        await tab.FillAsync("Filter", "ORDERS");
        await Expect(page.Locator("#access label"))
            .ToHaveTextAsync(["all 3", "anonymous 2", "protected 1", "unknown 0"]);
        await page.GetByLabel("Method", new() { Exact = true }).SelectOptionAsync("DELETE");
        await Expect(rows).ToHaveCountAsync(1);
        await page.GetByLabel("protected").CheckAsync();
        await Expect(page).ToHaveURLAsync(Address + "?q=ORDERS&method=DELETE&access=protected");

        await page.ReloadAsync();
        await Expect(rows).ToHaveCountAsync(1);
        await Expect(rows.Locator(".requires")).ToContainTextAsync("<b>Staff</b>");
        await Expect(rows.Locator(".handler")).ToContainTextAsync("EndpointsPageTests.cs:");
        await rows.PressAsync("Enter");
        await Expect(page.Locator("dt:text-is('Timeout') + dd")).ToContainTextAsync("brief");
        await tab.AssertCleanAsync();
    }

    [Fact]
    public async Task A_row_fills_the_form_without_sending_it_and_then_leads_to_its_trace()
    {
        await using var app = await StartAsync();
        await using var tab = await Tab.OpenAsync(new Uri(app.Urls.Single()));
        var page = tab.Page;
        await page.GotoAsync(Address + "?method=POST&q=orders");
        await page.Locator("#endpoints summary").ClickAsync();
        await Expect(page.Locator(".facts")).ToContainTextAsync("None among the recent requests.");

        await tab.FollowAsync("Put POST /shop/orders in the form");
        await Expect(page.Locator("#send [name=path]")).ToHaveValueAsync("/shop/orders");
        await Expect(page.Locator("#send [name=method]")).ToHaveValueAsync("POST");
        await Expect(page.Locator("#recent")).ToHaveTextAsync("None yet.");
        await tab.PressAsync("Send");
        await Expect(page.Locator(".response-panel pre")).ToHaveTextAsync("1");

        await page.GotoAsync(Address + "?q=orders&access=anonymous");
        foreach (var method in new[] { "GET", "POST" })
        {
            await page.Locator("#endpoints .methods").GetByText(method).ClickAsync();
        }

        await Expect(page.GetByText("None among the recent requests.")).ToHaveCountAsync(1);
        await tab.FollowAsync("POST /shop/orders");
        await Expect(page.Locator("#view .title")).ToContainTextAsync("POST /shop/orders");
        tab.AssertNoErrors();
    }

    [Fact]
    public async Task A_long_list_is_drawn_in_batches_and_the_filter_searches_all_of_it()
    {
        await using var app = await StartAsync(reportCount: 150);
        await using var tab = await Tab.OpenAsync(new Uri(app.Urls.Single()));
        var rows = tab.Page.Locator("#endpoints summary");
        await tab.Page.GotoAsync(Address + "?q=reports");
        await Expect(tab.Page.Locator("#shown")).ToContainTextAsync("The first 100 of 150 rows");

        await tab.PressAsync("Show more");
        await Expect(rows).ToHaveCountAsync(150);
        await Expect(rows.Nth(100)).ToBeFocusedAsync();
        await Expect(tab.Page.Locator("#more")).ToBeHiddenAsync();

        await tab.FillAsync("Filter", "reports/149");
        await Expect(rows.Locator("code")).ToHaveTextAsync("/reports/149");
    }

    [Fact]
    public async Task The_sites_static_assets_are_folded_and_can_be_found_by_name()
    {
        await using var site = new KestrelSite { Environment = "Development" };
        await using var tab = await Tab.OpenAsync(site.Address);
        var routes = tab.Page.Locator("#endpoints code");

        await tab.Page.GotoAsync("/_pipeline/endpoints?q=MapStaticAssets");
        await Expect(routes.Last).ToHaveTextAsync("/{static assets}");
        await Expect(routes.GetByText("/favicon.ico")).ToHaveCountAsync(0);

        await tab.FillAsync("Filter", "/favicon.ico");
        await Expect(routes.First).ToHaveTextAsync("/favicon.ico");
    }

    [Fact]
    public async Task A_failure_to_list_is_not_shown_as_an_empty_list()
    {
        await using var app = await StartAsync();
        await using var tab = await Tab.OpenAsync(new Uri(app.Urls.Single()));
        await tab.Page.RouteAsync("**/api/endpoints", route => route.FulfillAsync(new() { Status = 500 }));

        await tab.Page.GotoAsync(Address);

        await Expect(tab.Page.Locator("#problems"))
            .ToHaveTextAsync("Could not list the endpoints. The inspector answered with the status 500.");
        await Expect(tab.Page.Locator("#map")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task No_filter_hides_that_some_endpoints_are_missing()
    {
        await using var app = await StartAsync();
        await using var tab = await Tab.OpenAsync(new Uri(app.Urls.Single()));
        const string Rows = """
            [{ "kind": "other", "methods": [], "hosts": [], "route": "/{**path}", "access": "unknown",
               "handler": "Could not list the endpoints", "accessFrom": ["The plug-in is broken."] }]
            """;
        await tab.Page.RouteAsync("**/api/endpoints", route => route.FulfillAsync(new() { Body = Rows }));

        await tab.Page.GotoAsync(Address + "?q=orders&access=protected");

        await Expect(tab.Page.Locator("#problems")).ToContainTextAsync("Could not list");
        await Expect(tab.Page.Locator("#problems")).ToContainTextAsync("The plug-in is broken.");
    }

    private async Task<WebApplication> StartAsync(int reportCount = 0)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { EnvironmentName = "Development", Args = ["--urls=http://127.0.0.1:0"] });
        builder.Logging.ClearProviders();
        builder.Services.AddPipelineInspector();
        builder.Services.AddAuthentication().AddCookie();
        builder.Services.AddAuthorization();
        builder.Services.AddRequestTimeouts(timeouts => timeouts.AddPolicy("brief", TimeSpan.FromMinutes(1)));

        var app = builder.Build();
        app.UsePipelineInspector();
        app.UsePathBase("/shop");
        app.UseRouting();
        app.UseRequestTimeouts();
        app.UseAuthentication();
        app.UseAuthorization();
        app.MapGet("/orders", () => "Orders");
        app.MapPost("/orders", () => Interlocked.Increment(ref _requests));
        app.MapDelete("/orders/{id:int}", (int id) => id)
            .RequireAuthorization(policy => policy.RequireRole("<b>Staff</b>"))
            .WithRequestTimeout("brief");
        for (var number = 0; number < reportCount; number++)
        {
            app.MapGet($"/reports/{number}", _ => Task.CompletedTask);
        }

        await app.StartAsync();
        return app;
    }
}
