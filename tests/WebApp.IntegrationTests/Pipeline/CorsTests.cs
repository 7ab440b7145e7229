namespace WebApp.IntegrationTests.Pipeline;

public sealed class CorsTests : IAsyncDisposable
{
    private const string Friend = "https://friend.example";
    private const string Allowed = "Access-Control-Allow-Origin";
    private static readonly (string, string) FromFriend = ("Origin", Friend);

    private readonly Site _site = new()
    {
        ["Cors:AllowedOrigins:0"] = Friend + "/",
        ["RateLimits:Enabled"] = "true",
        ["RateLimits:Api"] = "6",
    };

    [Fact]
    public async Task A_preflight_needs_no_token()
    {
        var page = await _site.NewVisitor().SendAsync(
            HttpMethod.Options, "/api/articles/any", null,
            FromFriend,
            ("Access-Control-Request-Method", "PUT"),
            ("Access-Control-Request-Headers", "authorization,if-match"));

        Assert.Equal((HttpStatusCode.NoContent, Friend), (page.Status, page.Header(Allowed)));
        Assert.Equal("PUT", page.Header("Access-Control-Allow-Methods"));
        Assert.Null(page.Header("Access-Control-Allow-Credentials"));
    }

    [Fact]
    public async Task An_allowed_origin_can_read_every_kind_of_failure()
    {
        var client = _site.NewVisitor();
        List<Page> pages =
        [
            await client.SendJsonAsync(HttpMethod.Post, "/api/articles", new { }, FromFriend),
            await client.GetAsync("/api/missing", FromFriend),
        ];
        for (var call = 0; call < 7; call++)
        {
            pages.Add(await client.GetAsync("/api/demo/throw", FromFriend));
        }

        Assert.Equal([401, 404, 500, 429], pages.Select(page => (int)page.Status).Distinct());
        Assert.All(pages, page => Assert.Equal(Friend, page.Header(Allowed)));
    }

    [Fact]
    public async Task A_cache_hit_gets_the_headers_of_its_own_caller()
    {
        var client = _site.NewVisitor();
        await client.GetAsync("/api/time", FromFriend);

        var stranger = await client.GetAsync("/api/time", ("Origin", "https://stranger.example"));
        var noOrigin = await client.GetAsync("/api/time");
        var friend = await client.GetAsync("/api/time", FromFriend);

        Assert.All(
            [stranger, noOrigin, friend],
            page => Assert.True(page.IsCacheHit && page.Response.Headers.Vary.Contains("Origin")));
        Assert.Equal(
            (null, null, Friend),
            (stranger.Header(Allowed), noOrigin.Header(Allowed), friend.Header(Allowed)));
    }

    [Fact]
    public async Task Pages_are_not_shared_with_anyone() =>
        Assert.Null((await _site.NewVisitor().GetAsync("/en", FromFriend)).Header(Allowed));

    public ValueTask DisposeAsync() => _site.DisposeAsync();
}
