namespace WebApp.IntegrationTests.Pipeline;

public sealed class HttpsTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/en/articles?page=1")]
    [InlineData("/downloads/pipeline-order.txt")]
    public async Task Plain_http_is_redirected_once_the_https_port_is_known(string path)
    {
        await using var secure = new Site { ["HTTPS_PORT"] = "443" };

        var page = await secure.NewVisitor("http://example.test").GetAsync(path);

        Assert.Equal((HttpStatusCode.TemporaryRedirect, "https://example.test" + path), (page.Status, page.Location));
    }

    [Theory]
    [InlineData("/en")]
    [InlineData("/en/missing")]
    [InlineData("/en/demo/throw")]
    public async Task Https_responses_carry_hsts(string path)
    {
        var page = await site.NewVisitor("https://example.test").GetAsync(path);

        Assert.Equal("max-age=31536000", page.Header("Strict-Transport-Security"));
    }

    [Fact]
    public async Task A_response_to_https_that_a_proxy_ended_carries_hsts()
    {
        var page = await site.NewVisitor("http://example.test").GetAsync("/en", ("X-Forwarded-Proto", "https"));

        Assert.NotNull(page.Header("Strict-Transport-Security"));
    }

    [Theory]
    [InlineData(null, "127.0.0.1", 200)]
    [InlineData(null, "203.0.113.9", 307)]
    [InlineData("203.0.113.0/24", "203.0.113.9", 200)]
    [InlineData("203.0.113.9", "127.0.0.1", 307)]
    public async Task Only_a_known_proxy_can_vouch_for_https(string? knownProxies, string peer, int status)
    {
        await using var secure = new Site { ["HTTPS_PORT"] = "443", ["Proxy:KnownProxies"] = knownProxies };

        var response = await secure.SendAsync(http =>
        {
            http.Connection.RemoteIpAddress = IPAddress.Parse(peer);
            http.Request.Path = "/en";
            http.Request.Headers["X-Forwarded-Proto"] = "https";
        });

        Assert.Equal(status, response.Response.StatusCode);
    }

    [Theory]
    [InlineData("/en")]
    [InlineData("/en/")]
    [InlineData("/en/missing")]
    [InlineData("/en/demo/throw")]
    [InlineData("/en/account/login")]
    [InlineData("/css/site.css")]
    [InlineData("/downloads/pipeline-order.txt")]
    [InlineData("/api/time")]
    public async Task Every_response_has_the_security_headers(string path)
    {
        var page = await site.NewVisitor().GetAsync(path);

        Assert.Contains("script-src 'self';", page.Header("Content-Security-Policy"));
        Assert.DoesNotContain("unsafe", page.Header("Content-Security-Policy"));
        Assert.Equal("nosniff", page.Header("X-Content-Type-Options"));
        Assert.Equal("DENY", page.Header("X-Frame-Options"));
    }

    [Fact]
    public async Task Over_https_every_cookie_is_secure()
    {
        var author = await site.NewAuthorAsync(address: "https://localhost");
        await author.OpenAsync("/es/language");
        await author.PostAsync(await author.GetAsync("/en/account/manage"));

        Assert.Equal(4, author.Cookies.Count);
        Assert.All(
            author.Cookies.GetAllCookies(),
            cookie => Assert.True(cookie.Secure && cookie.HttpOnly, cookie.Name));
    }

    [Fact]
    public async Task The_whole_journey_works_under_a_path_base()
    {
        await using var mounted = new Site { ["PathBase"] = "/blog" };
        var author = await mounted.NewAuthorAsync("mounted", "http://localhost/blog");

        var article = await author.WriteAsync("Under a base", "[All articles](/en/articles)");
        var visitor = mounted.NewVisitor();

        Assert.Equal("/blog/en/articles/under-a-base", article.Path);
        Assert.Equal("/blog/en/articles", article.Link(".prose a"));
        Assert.Matches(@"^/blog/css/site\.\w+\.css$", article.Link("link[rel=stylesheet]"));
        Assert.Equal("/blog/en", (await visitor.GetAsync("/blog")).Location);
        Assert.Equal("/blog/en", (await visitor.GetAsync("/blog/en/")).Location);
        Assert.Equal("/blog/en/account/login", (await visitor.OpenAsync("/blog/en/write")).Path);
        Assert.Equal("/blog/en/articles/caching", (await visitor.OpenAsync("/blog/posts/caching.aspx")).Path);
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/blog/mounted")).Status);
        Assert.Equal("/blog/es", (await visitor.GetAsync("/blog/es/missing")).Link(".brand"));
    }
}
