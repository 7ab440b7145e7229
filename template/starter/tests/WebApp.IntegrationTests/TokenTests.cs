using System.Net.Http.Json;

namespace WebApp.IntegrationTests;

public sealed class TokenTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_password_buys_a_token_that_can_be_refreshed()
    {
        var user = await site.NewUserAsync();

        var issued = await PostAsync("/api/token", new { user.Email, Visitor.Password });
        var refreshToken = (string?)issued.Json["refreshToken"];
        var refreshed = await PostAsync("/api/token/refresh", new { refreshToken });

        Assert.Equal(HttpStatusCode.OK, refreshed.Status);
        Assert.NotNull(refreshed.Json["accessToken"]);
    }

    [Theory]
    [InlineData("a wrong guess", HttpStatusCode.Unauthorized)]
    [InlineData(null, HttpStatusCode.BadRequest)]
    public async Task A_bad_password_gets_a_problem_document(string? password, HttpStatusCode status)
    {
        var response = await PostAsync("/api/token", new { email = "nobody@example.test", password });

        Assert.Equal((status, "application/problem+json"), (response.Status, response.MediaType));
        Assert.Equal(response.Header("X-Request-Id"), (string?)response.Json["requestId"]);
    }

    private Task<Page> PostAsync(string url, object body) =>
        site.NewVisitor().SendAsync(HttpMethod.Post, url, JsonContent.Create(body));
}
