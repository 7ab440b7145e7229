namespace WebApp.IntegrationTests.Pipeline;

public sealed class RateLimitTests
{
    [Theory]
    [InlineData("SignIn", "/es/account/login")]
    [InlineData("Registration", "/es/account/register")]
    public async Task A_form_sent_too_often_gets_429_but_can_still_be_opened(string limit, string path)
    {
        await using var site = Limited(limit);
        var visitor = site.NewVisitor();

        Page[] pages =
        [
            await visitor.SubmitAsync(path),
            await visitor.SubmitAsync(path),
            await visitor.SubmitAsync(path),
        ];

        Assert.Equal([200, 200, 429], pages.Select(page => (int)page.Status));
        Assert.InRange(pages[2].Response.Headers.RetryAfter!.Delta!.Value.TotalSeconds, 1, 60);
        Assert.StartsWith("Demasiadas solicitudes", pages[2].Text(".lead"));
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(path)).Status);
    }

    [Fact]
    public async Task Being_signed_in_by_one_registration_earns_no_more_of_them()
    {
        await using var site = Limited("Registration");
        var visitor = site.NewVisitor();
        Task<Page> RegisterAsync() => visitor.SubmitAsync(
            "/en/account/register",
            new { Email = $"{Unique.Word()}@example.test", Visitor.Password, DisplayName = "Again" });

        Page[] pages = [await RegisterAsync(), await RegisterAsync(), await RegisterAsync()];

        Assert.Equal([200, 200, 429], pages.Select(page => (int)page.Status));
    }

    [Fact]
    public async Task Writes_are_counted_by_user_across_pages_and_the_api()
    {
        await using var site = Limited("Writes");
        var (busy, other) = (await site.NewAuthorAsync(), await site.NewAuthorAsync());
        var busyApi = await site.NewApiClientAsync(busy);

        await busy.WriteAsync();
        await busyApi.CreateArticleAsync();

        (await busyApi.CreateArticleAsync()).AssertProblem(429, "Too many requests");
        Assert.Equal(HttpStatusCode.TooManyRequests, (await busy.WriteAsync()).Status);
        Assert.Equal(HttpStatusCode.OK, (await other.WriteAsync()).Status);
    }

    [Theory]
    [InlineData("203.0.113.1", "203.0.113.1", 429)]
    [InlineData("203.0.113.1", "203.0.113.2", 200)]
    [InlineData("2001:db8::1", "2001:db8::2", 429)]
    [InlineData("2001:db8::1", "2001:db8:0:1::1", 200)]
    public async Task Visitors_are_counted_by_their_real_address(string first, string second, int status)
    {
        await using var site = Limited("Api");
        var client = site.NewVisitor();

        await client.GetAsync("/api/articles", ("X-Forwarded-For", first));
        await client.GetAsync("/api/articles", ("X-Forwarded-For", first));

        Assert.Equal(status, (int)(await client.GetAsync("/api/articles", ("X-Forwarded-For", second))).Status);
    }

    [Fact]
    public async Task Calls_with_a_bad_token_count_too()
    {
        await using var site = Limited("Writes");
        var client = site.NewVisitor();

        Page[] pages =
        [
            await client.CreateArticleAsync(),
            await client.CreateArticleAsync(),
            await client.CreateArticleAsync(),
        ];

        Assert.Equal([401, 401, 429], pages.Select(page => (int)page.Status));
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "same-origin")]
    [InlineData("Origin", "http://localhost")]
    public async Task An_author_whose_save_is_refused_gets_the_text_back(string header, string value)
    {
        await using var site = Limited("Writes");
        var author = await site.NewAuthorAsync();
        author.Client.DefaultRequestHeaders.Add(header, value);
        var editor = await author.GetAsync("/en/write");
        await author.WriteAsync();
        await author.WriteAsync();

        var limited = await author.PostAsync(editor, new { Body = "An hour's work" });
        await author.LogOutAsync();
        var signedOut = await author.PostAsync(editor, new { Body = "An hour's work" });

        Assert.Equal((429, "An hour's work"), ((int)limited.Status, limited.Text("textarea")));
        Assert.Equal((401, "An hour's work"), ((int)signedOut.Status, signedOut.Text("textarea")));
    }

    private static Site Limited(string limit) =>
        new() { ["RateLimits:Enabled"] = "true", [$"RateLimits:{limit}"] = "2" };
}
