namespace WebApp.IntegrationTests.Api;

public sealed class TokenTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Wrong_passwords_lock_the_account_for_the_api_and_the_pages_alike()
    {
        var email = (await site.NewAuthorAsync()).Email;
        var client = site.NewVisitor();
        for (var attempt = 0; attempt < 5; attempt++)
        {
            var wrongGuess = new { email, password = "a wrong guess" };
            (await client.SendJsonAsync(HttpMethod.Post, "/api/token", wrongGuess)).AssertProblem(401);
        }

        var rightPassword = await client.SendJsonAsync(HttpMethod.Post, "/api/token", new { email, Visitor.Password });
        rightPassword.AssertProblem(401, "locked");
        Assert.Contains("locked", (await client.LogInAsync(email)).Errors.Single());
    }

    [Fact]
    public async Task A_cookie_is_not_accepted_for_writes_and_a_token_is_not_accepted_for_pages()
    {
        var author = await site.NewAuthorAsync();

        var refused = await author.CreateArticleAsync();

        refused.AssertProblem(401);
        Assert.Equal("Bearer", refused.Header("WWW-Authenticate"));
        Assert.False(await (await site.NewApiClientAsync(author)).IsSignedInAsync());
    }

    [Fact]
    public async Task A_token_is_neither_stored_nor_compressed()
    {
        var email = (await site.NewAuthorAsync()).Email;

        var page = await site.NewVisitor("https://localhost")
            .SendJsonAsync(HttpMethod.Post, "/api/token", new { email, Visitor.Password }, ("Accept-Encoding", "br"));

        Assert.Equal(
            (HttpStatusCode.OK, "no-store", null),
            (page.Status, page.Header("Cache-Control"), page.Header("Content-Encoding")));
    }

    [Fact]
    public async Task Tokens_refresh_until_the_password_changes_and_then_cannot_write_or_read_drafts()
    {
        var author = await site.NewAuthorAsync();
        var api = await site.NewApiClientAsync(author);
        var tokens = await api.SendJsonAsync(HttpMethod.Post, "/api/token", new { author.Email, Visitor.Password });
        var refreshToken = (string?)tokens.Json["refreshToken"];
        var refreshed = await api.SendJsonAsync(HttpMethod.Post, "/api/token/refresh", new { refreshToken });
        Assert.NotNull(refreshed.Json["accessToken"]);
        var draft = $"/api/articles/{(await author.WriteAsync(draft: true)).Slug}";
        Assert.Equal(HttpStatusCode.OK, (await api.GetAsync(draft)).Status);

        var change = new { CurrentPassword = Visitor.Password, Password = "a new password" };
        await author.SubmitAsync("/en/account/password", change);

        (await api.SendJsonAsync(HttpMethod.Post, "/api/token/refresh", new { refreshToken })).AssertProblem(401);
        (await api.CreateArticleAsync()).AssertProblem(401);
        (await api.GetAsync(draft)).AssertProblem(401);
    }

    [Fact]
    public async Task The_endpoint_filter_reports_missing_fields()
    {
        var noPassword = new { email = "a@example.test" };
        var page = await site.NewVisitor().SendJsonAsync(HttpMethod.Post, "/api/token", noPassword);

        page.AssertProblem(400);
        Assert.Equal(["password"], page.Json["errors"]!.AsObject().Select(field => field.Key));
    }
}
