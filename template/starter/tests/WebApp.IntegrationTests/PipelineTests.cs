namespace WebApp.IntegrationTests;

public sealed class PipelineTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task The_root_leads_to_the_language_that_the_browser_asks_for()
    {
        var response = await site.NewVisitor().GetAsync("/", ("Accept-Language", "es"));

        Assert.Equal("/es", response.Location);
    }

    [Theory]
    [InlineData("/es/no-such-page", HttpStatusCode.NotFound)]
    [InlineData("/es/demo/throw", HttpStatusCode.InternalServerError)]
    public async Task A_failure_gets_the_error_page_in_its_own_language(string path, HttpStatusCode status)
    {
        var page = await site.NewVisitor().GetAsync(path);

        Assert.Equal(status, page.Status);
        Assert.Equal("es", page.Language);
        Assert.Contains(page.Header("X-Request-Id")!, page.Text(".error"));
    }

    [Fact]
    public async Task An_exception_is_hidden_from_the_visitor_and_shown_in_the_tests_output()
    {
        var page = await site.NewVisitor().GetAsync("/en/demo/throw");

        Assert.DoesNotContain("Thrown on purpose", page.Body);
        Assert.Contains("Thrown on purpose", TestContext.Current.TestOutputHelper!.Output);
    }

    [Theory]
    [InlineData("/en")]
    [InlineData("/css/site.css")]
    public async Task Pages_and_files_have_the_security_headers(string path)
    {
        var response = await site.NewVisitor().GetAsync(path);

        Assert.Equal(HttpStatusCode.OK, response.Status);
        Assert.Contains("default-src", response.Header("Content-Security-Policy"));
    }

    [Fact]
    public async Task Plain_http_is_redirected_once_the_https_port_is_known()
    {
        await using var secure = new Site { ["HTTPS_PORT"] = "443" };

        var response = await secure.NewVisitor().GetAsync("/en");

        Assert.Equal("https://localhost/en", response.Location);
    }

    [Fact]
    public async Task A_visitors_page_is_compressed_and_cached_and_a_users_is_not_cached()
    {
        var user = await site.NewUserAsync();
        await site.NewVisitor().GetAsync("/en/about", ("Accept-Encoding", "br"));

        var again = await site.NewVisitor().GetAsync("/en/about", ("Accept-Encoding", "br"));
        var usersPage = await user.GetAsync("/en/about", ("Accept-Encoding", "br"));

        Assert.True(again.IsCacheHit);
        Assert.Equal("br", again.Header("Content-Encoding"));
        Assert.False(usersPage.IsCacheHit);
    }

    [Fact]
    public async Task A_form_that_is_sent_too_often_gets_429()
    {
        await using var limited = new Site { ["RateLimits:Enabled"] = "true", ["RateLimits:SignIn"] = "1" };
        var visitor = limited.NewVisitor();

        var first = await visitor.LogInAsync("nobody@example.test");
        var second = await visitor.LogInAsync("nobody@example.test");

        Assert.Equal(HttpStatusCode.OK, first.Status);
        Assert.Equal(HttpStatusCode.TooManyRequests, second.Status);
    }
}
