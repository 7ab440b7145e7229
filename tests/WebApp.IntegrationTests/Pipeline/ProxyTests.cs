using WebApp.IntegrationTests.Accounts;

namespace WebApp.IntegrationTests.Pipeline;

public sealed class ProxyTests(Site site) : IClassFixture<Site>
{
    private const string Prefix = "X-Forwarded-Prefix";

    // What ASPNETCORE_FORWARDEDHEADERS_ENABLED becomes as a setting.
    private const string CloudSwitch = "ForwardedHeaders_Enabled";

    [Theory]
    [InlineData(null, "10.1.2.3", "198.51.100.7", "https")]
    [InlineData(null, "127.0.0.1", "198.51.100.7", "https")]
    [InlineData("10.0.0.0/8", "10.1.2.3", "198.51.100.7", "https")]
    [InlineData("10.0.0.0/8", "203.0.113.9", "203.0.113.9", "http")]
    public async Task The_cloud_switch_believes_the_nearest_proxy_and_not_the_client(
        string? knownProxies, string peer, string address, string scheme)
    {
        await using var cloud = new Site { [CloudSwitch] = "true", ["Proxy:KnownProxies"] = knownProxies };

        var seen = await cloud.SendAsync(http =>
        {
            http.Connection.RemoteIpAddress = IPAddress.Parse(peer);
            http.Request.Path = "/ping";
            http.Request.Headers["X-Forwarded-For"] = "192.0.2.1, 192.0.2.2, 198.51.100.7:50123";
            http.Request.Headers["X-Forwarded-Proto"] = "http, https";
        });

        Assert.Equal(address, seen.Connection.RemoteIpAddress?.ToString());
        Assert.Equal(scheme, seen.Request.Scheme);
    }

    [Theory]
    [InlineData(null, null, "127.0.0.1", "/blog/en")]
    [InlineData(null, null, "203.0.113.9", "/en")]
    [InlineData("true", null, "203.0.113.9", "/en")]
    [InlineData("true", "203.0.113.9", "203.0.113.9", "/blog/en")]
    public async Task Only_a_known_proxy_can_name_a_prefix(string? cloud, string? known, string peer, string home)
    {
        await using var proxied = new Site { [CloudSwitch] = cloud, ["Proxy:KnownProxies"] = known };

        var seen = await proxied.SendAsync(http =>
        {
            http.Connection.RemoteIpAddress = IPAddress.Parse(peer);
            http.Request.Path = "/";
            http.Request.Headers[Prefix] = "/blog";
        });

        Assert.Equal(home, seen.Response.Headers.Location);
    }

    [Theory]
    [InlineData("/blog/", "/blog/en")]
    [InlineData("/a/b.c", "/a/b.c/en")]
    [InlineData("/a%C3%B1o", "/a%C3%B1o/en")]
    [InlineData("/mine, /blog", "/blog/en")]
    [InlineData("/", "/en")]
    [InlineData("//example.test", "/en")]
    [InlineData("/\\example.test", "/en")]
    [InlineData("/..//example.test", "/en")]
    [InlineData("/%2Fexample.test", "/en")]
    [InlineData("https://example.test", "/en")]
    [InlineData("/a;Domain=example.test", "/en")]
    [InlineData("/a%00%0D%0A", "/en")]
    public async Task A_prefix_counts_only_if_it_is_a_plain_path(string prefix, string home) =>
        Assert.Equal(home, (await site.NewVisitor().GetAsync("/", (Prefix, prefix))).Location);

    [Theory]
    [InlineData("/en/")]
    [InlineData("/blog/en/")]
    public async Task A_prefix_that_is_also_the_path_base_counts_once(string path)
    {
        await using var mounted = new Site { ["PathBase"] = "/blog" };

        Assert.Equal("/blog/en", (await mounted.NewVisitor().GetAsync(path, (Prefix, "/blog"))).Location);
    }

    [Fact]
    public async Task Links_and_cookies_work_behind_a_proxy_that_strips_a_prefix_and_mail_ignores_it()
    {
        var author = new Visitor(new StrippingProxy(site.Server.CreateHandler()), new Uri("http://localhost/blog"));
        await author.RegisterAsync();

        var article = await author.WriteAsync();
        await author.SubmitAsync($"/blog/en/reading-list?add={article.Slug}");
        await author.OpenAsync("/blog/es/language");
        await author.SubmitAsync("/blog/en/account/forgot-password", new { author.Email });

        Assert.StartsWith("/blog/en/articles/", article.Path);
        Assert.Equal(HttpStatusCode.OK, (await author.GetAsync(article.Link("link[rel=stylesheet]"))).Status);
        Assert.Equal("/blog/es", (await author.GetAsync("/blog/es/missing")).Link(".brand"));
        Assert.All(author.Cookies.GetAllCookies(), cookie => Assert.Equal("/blog", cookie.Path));
        Assert.StartsWith("http://localhost/en/", await Mailbox.TakeLinkFromDiskAsync(site));
    }

    [Fact]
    public async Task A_page_cached_under_one_prefix_is_not_served_under_another()
    {
        var visitor = site.NewVisitor();

        // The same characters as the address of an article named "es", split in another place.
        await visitor.GetAsync("/es", (Prefix, "/en/articles"));
        Assert.True((await visitor.GetAsync("/es", (Prefix, "/en/articles"))).IsCacheHit);
        await visitor.GetAsync("/sitemap.xml", (Prefix, "/BLOG"));

        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/en/articles/es")).Status);
        Assert.Equal("/es", (await visitor.GetAsync("/es")).Link(".brand"));
        Assert.Contains("/blog/en", (await visitor.GetAsync("/sitemap.xml", (Prefix, "/blog"))).Body);
    }

    private sealed class StrippingProxy(HttpMessageHandler site) : DelegatingHandler(site)
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var outside = request.RequestUri!;
            Assert.StartsWith("/blog/", outside.AbsolutePath);
            request.RequestUri = new Uri(outside, outside.PathAndQuery["/blog".Length..]);
            request.Headers.Add(Prefix, "/blog");
            var response = await base.SendAsync(request, cancellationToken);
            request.RequestUri = outside;
            return response;
        }
    }
}
