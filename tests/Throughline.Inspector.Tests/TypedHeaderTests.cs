namespace Throughline.Inspector.Tests;

public sealed class TypedHeaderTests
{
    private const string Packed = "origin=https://a.test&cookie=id%3Dtyped-secret&host=shop.test";

    [Fact]
    public async Task The_app_sees_the_typed_headers_and_a_ticket_works_once()
    {
        await using var app = await StartAsync();
        var ticket = await TicketAsync(app);

        var response = await SendAsync(app, Packed, ticket, ("Sec-Fetch-Site", "same-origin"));
        var trace = (await app.LatestTraceAsync()).ToJsonString();

        Assert.Equal("https://a.test typed-secret shop.test", await response.Content.ReadAsStringAsync());
        Assert.DoesNotContain("typed-secret", trace);
        Assert.DoesNotContain(ticket, trace);
        Assert.Contains("cors-no-stage", trace);
        Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync(app, Packed, ticket)).StatusCode);
    }

    [Fact]
    public async Task A_typed_host_meets_host_filtering()
    {
        await using var app = await StartAsync("AllowedHosts=127.0.0.1");

        var response = await SendAsync(app, "host=shop.test", await TicketAsync(app));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.True(response.Headers.Contains("Pipeline-Trace"));
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("X-Forwarded-For", "203.0.113.7")]
    public async Task A_ticket_does_not_work_from_elsewhere(string header, string value)
    {
        await using var app = await StartAsync();

        var response = await SendAsync(app, Packed, await TicketAsync(app), (header, value));

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Fact]
    public async Task Someone_who_may_not_see_the_inspector_gets_no_ticket_and_can_set_no_header()
    {
        await using var app = await StartAsync("Inspector:Policy=SignedIn");

        Assert.Equal(HttpStatusCode.Unauthorized, (await app.SendAsync("/_pipeline/api/ticket")).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync(app, Packed, ticket: "")).StatusCode);
    }

    [Theory]
    [InlineData("content-length=5", "Only the browser can set content-length.")]
    [InlineData("origin=a%0D%0Ab", "A header must be in plain ASCII.")]
    [InlineData("two+words=a", "A header must be in plain ASCII.")]
    public async Task A_header_that_cannot_be_sent_is_refused_in_plain_words(string packed, string words)
    {
        await using var app = await StartAsync();

        var response = await SendAsync(app, packed, await TicketAsync(app));

        Assert.Equal(words, await response.Content.ReadAsStringAsync());
    }

    private static Task<SmallApp> StartAsync(params string[] settings) => SmallApp.StartInspectedAsync(
        web => web.MapGet("/", (HttpRequest request) =>
            $"{request.Headers.Origin} {request.Cookies["id"]} {request.Host}"),
        services => services.AddAuthorizationBuilder().AddPolicy("SignedIn", user => user.RequireAuthenticatedUser()),
        settings);

    private static async Task<string> TicketAsync(SmallApp app) => (await app.ApiAsync("ticket")).ToString();

    private static Task<HttpResponseMessage> SendAsync(
        SmallApp app, string packed, string ticket, params (string, string)[] others) =>
        app.SendAsync("/", content: null, [("Pipeline-Headers", packed), ("Pipeline-Ticket", ticket), .. others]);
}
