using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Cors.Infrastructure;

namespace Throughline.Inspector.Tests.Causes;

public sealed class BrowserCauseTests
{
    private const string Page = "http://localhost:5173";
    private const string AllowOrigin = "Access-Control-Allow-Origin";

    private static readonly (string, string) Put = ("Access-Control-Request-Method", "PUT");
    private static readonly (string, string) Cookie = ("Cookie", "theme=midnight");

    [Theory]
    [InlineData(Page + "/", Page, "has a trailing slash")]
    [InlineData(Page + "/app", Page, "has a path")]
    [InlineData("http://localhost:3000", Page, "the port 3000, not 5173")]
    [InlineData("https://localhost:5173", Page, "the scheme https, not http")]
    [InlineData("http://127.0.0.1:5173", Page, "the host 127.0.0.1, not localhost")]
    [InlineData("localhost:5173", Page, "has no scheme")]
    [InlineData("http://a.test," + Page, Page, "several origins in one string")]
    [InlineData("https://a.test:443", "https://a.test", "the default port")]
    [InlineData("https://*.a.test", "https://shop.a.test", "read as plain text")]
    [InlineData("https://a.test", Page, "It lists https://a.test")]
    [InlineData(Page, "null", "opened from a file")]
    public async Task An_origin_that_is_not_listed_is_compared_with_the_list(string listed, string origin, string words)
    {
        await using var app = await StartAsync(web => web.UseCors(policy => policy.WithOrigins(listed)));

        AssertCause(await CausesAsync(app, "GET", ("Origin", origin)), "cors-origin", words);
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "same-origin")]
    [InlineData("Sec-Fetch-Mode", "navigate")]
    [InlineData("Sec-Fetch-Mode", "no-cors")]
    [InlineData("Sec-WebSocket-Version", "13")]
    [InlineData("Upgrade-Insecure-Requests", "1")]
    public async Task A_request_that_a_browser_does_not_check_has_no_cause(string header, string value)
    {
        await using var app = await StartAsync(_ => { });
        var ownOrigin = app.Client.BaseAddress!.GetLeftPart(UriPartial.Authority);

        Assert.Empty(await CausesAsync(app, "GET", (header, value)));
        Assert.Empty(await CausesAsync(app, "GET", ("Origin", ownOrigin)));
        AssertCause(await CausesAsync(app, "GET"), "cors-no-stage", Page);
    }

    [Fact]
    public async Task A_policy_that_allows_the_call_gives_no_cause()
    {
        await using var app = await StartAsync(web => web.UseCors(AllowPage));

        Assert.Empty(await CausesAsync(app, "OPTIONS", Put, ("Access-Control-Request-Headers", "x-one,x-two")));
        Assert.Empty(await CausesAsync(app, "PUT", Cookie));
    }

    [Fact]
    public async Task A_preflight_names_the_method_and_the_headers_that_are_not_listed()
    {
        await using var app = await StartAsync(
            web => web.UseCors(policy => policy.WithOrigins(Page).WithMethods("GET").WithHeaders("X-One")));

        var causes = await CausesAsync(app, "OPTIONS", Put, ("Access-Control-Request-Headers", "x-one,x-two"));

        AssertCause(causes[..1], "cors-method", "send PUT, and the policy given to UseCors lists only GET");
        AssertCause(causes[1..], "cors-header", "send x-two, and");
        Assert.Empty(await CausesAsync(app, "OPTIONS", ("Access-Control-Request-Method", "POST")));
    }

    [Theory]
    [InlineData("*", "may not be *")]
    [InlineData(Page, "Access-Control-Allow-Credentials is not \"true\"")]
    public async Task Cookies_need_a_named_origin_and_credentials(string listed, string words)
    {
        await using var app = await StartAsync(web => web.UseCors(policy => policy.WithOrigins(listed)));

        AssertCause(await CausesAsync(app, "GET", Cookie), "cors-credentials", words);
        Assert.Empty(await CausesAsync(app, "GET"));
    }

    [Theory]
    [InlineData("cors-doubled-header", "several values", Page, Page)]
    [InlineData("cors-wrong-origin", "\"https://a.test\"", "https://a.test")]
    public async Task A_header_that_is_set_by_hand_is_judged_too(string kind, string words, params string[] values)
    {
        await using var app = await StartAsync(web => SetByHand(web, values));

        AssertCause(await CausesAsync(app, "GET"), kind, words);
    }

    [Fact]
    public async Task A_stage_above_Cors_redirects_the_preflight()
    {
        await using var app = await StartAsync(web => web.UseHttpsRedirection().UseCors(AllowPage));

        AssertCause(await CausesAsync(app, "OPTIONS", Put), "cors-preflight-redirect", "follows no redirect");
        AssertCause(await CausesAsync(app, "GET"), "cors-not-reached", "HttpsRedirection");
    }

    [Fact]
    public async Task Authorization_above_Cors_refuses_the_preflight()
    {
        await using var app = await StartAsync(web => web.UseCors(AllowPage), data => data.RequireAuthorization());

        var causes = await CausesAsync(app, "OPTIONS", Put);

        AssertCause(causes[..1], "cors-preflight-status", "Authorization answered before Cors");
        Assert.Equal("cors-after-authorization", Assert.Single(causes[1..]).Text("kind"));
        Assert.Contains("app.UseAuthorization() yourself", causes[0].Text("fix"));
    }

    [Fact]
    public async Task A_policy_that_does_not_exist_is_named()
    {
        await using var app = await StartAsync(web => web.UseCors("Spa"));
        await using var mended = await StartAsync(web => web.UseCors("Spa"), data => data.RequireCors("spa"));

        AssertCause(await CausesAsync(app, "GET"), "cors-no-policy", "the CORS policy \"Spa\"");
        Assert.Empty(await CausesAsync(mended, "GET"));
    }

    [Fact]
    public async Task An_endpoint_can_disable_Cors()
    {
        await using var app = await StartAsync(
            web => web.UseCors(AllowPage), data => data.WithMetadata(new DisableCorsAttribute()));

        AssertCause(await CausesAsync(app, "GET"), "cors-disabled", "[DisableCors]");
    }

    [Fact]
    public async Task The_apps_own_test_of_an_origin_runs_once()
    {
        var calls = 0;
        await using var app = await StartAsync(web => web.UseCors(policy => policy.SetIsOriginAllowed(_ =>
        {
            calls++;
            return false;
        })));

        AssertCause(await CausesAsync(app, "GET"), "cors-origin", "SetIsOriginAllowed");
        Assert.Equal(1, calls);
    }

    [Fact]
    public async Task An_error_page_clears_a_header_that_was_set_by_hand_but_not_those_of_UseCors()
    {
        await using var app = await StartAsync(web => SetByHand(web, Page).Run(Throw));
        await using var mended = await StartAsync(web => web.UseCors(AllowPage).Run(Throw));

        AssertCause(await CausesAsync(app, "GET"), "cors-headers-lost", "DeveloperExceptionPage cleared");
        Assert.Empty(await CausesAsync(mended, "GET"));
    }

    private static Task Throw(HttpContext context) => throw new InvalidOperationException("Broken.");

    private static void AllowPage(CorsPolicyBuilder policy) =>
        policy.WithOrigins(Page).AllowAnyMethod().AllowAnyHeader().AllowCredentials();

    private static IApplicationBuilder SetByHand(WebApplication web, params string[] values) =>
        web.Use((context, next) =>
        {
            context.Response.Headers[AllowOrigin] = values;
            return next(context);
        });

    private static Task<SmallApp> StartAsync(
        Action<WebApplication> pipeline, Action<IEndpointConventionBuilder>? endpoint = null)
    {
        return SmallApp.StartInspectedAsync(
            web =>
            {
                pipeline(web);
                var data = web.Map("/data", () => "data");
                endpoint?.Invoke(data);
            },
            services => services.AddCors(cors => cors.AddPolicy("spa", AllowPage)),
            "HTTPS_PORT=5001");
    }

    /// <summary>The CORS causes of a request that comes from the page, unless it names another origin.</summary>
    private static async Task<JsonNode[]> CausesAsync(
        SmallApp app, string method, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), "/data");
        foreach (var (name, value) in headers.Append((Name: "Origin", Value: Page)).DistinctBy(each => each.Name))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await app.Client.SendAsync(request);
        var causes = (await app.LatestTraceAsync())["causes"].Items();
        return [.. causes.Where(cause => cause.Text("kind")!.StartsWith("cors-", StringComparison.Ordinal))];
    }

    private static void AssertCause(JsonNode[] causes, string kind, string words)
    {
        var cause = Assert.Single(causes);
        Assert.Contains(words, cause.Text("message"));
        Assert.Equal(kind, cause.Text("kind"));
    }
}
