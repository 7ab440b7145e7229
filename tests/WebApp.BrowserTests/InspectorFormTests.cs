using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace WebApp.BrowserTests;

public sealed class InspectorFormTests
{
    private const string Headers = "Headers, one a line";

    private int _requests;

    [Fact]
    public async Task The_form_sends_forbidden_headers_once_and_explains_what_it_cannot_send()
    {
        await using var app = await StartAsync();
        await using var tab = await Tab.OpenAsync(new Uri(app.Urls.Single()));
        var page = tab.Page;
        var problem = page.Locator("#send .problem");
        await page.GotoAsync("/_pipeline");
        await Expect(page.Locator("#application")).ToContainTextAsync("Open");
        await page.GetByText("Headers and body").ClickAsync();

        await tab.FillAsync(Headers, "Origin: https://a.test\nCookie: id=7\nHost: shop.test\nAccept-Encoding: gzip");
        await page.Locator("#send button").DblClickAsync(new() { Delay = 100 });
        await Expect(page.Locator(".response-panel pre")).ToHaveTextAsync("https://a.test id=7 shop.test gzip");
        await Expect(page.Locator("#view")).ToContainTextAsync("A browser will refuse this response");
        await Expect(page.Locator(".headers")).ToContainTextAsync("Content-Encoding");

        await tab.FillAsync(Headers, "Content-Length: 5");
        await tab.PressAsync("Send");
        await Expect(problem).ToContainTextAsync("Only the browser can set content-length.");

        await tab.FillAsync(Headers, "no colon");
        await tab.PressAsync("Send");
        await Expect(problem).ToContainTextAsync("\"no colon\" is not a header.");
        Assert.Equal(1, _requests);

        await app.StopAsync();
        await tab.FillAsync(Headers, "");
        await tab.PressAsync("Send");
        await Expect(problem).ToHaveTextAsync("The app did not answer. Is it still running?");
    }

    private async Task<WebApplication> StartAsync()
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { EnvironmentName = "Development", Args = ["--urls=http://127.0.0.1:0"] });
        builder.Logging.ClearProviders();
        builder.Services.AddPipelineInspector();
        builder.Services.AddResponseCompression();

        var app = builder.Build();
        app.UsePipelineInspector();
        app.UseResponseCompression();
        app.MapGet("/", (HttpRequest request) =>
        {
            Interlocked.Increment(ref _requests);
            var headers = request.Headers;
            return $"{headers.Origin} {headers.Cookie} {headers.Host} {headers.AcceptEncoding}";
        });
        await app.StartAsync();
        return app;
    }
}
