using System.Net.Http.Json;

namespace WebApp.IntegrationTests.Support;

public static class ApiClient
{
    /// <summary>A client with no cookies that sends the author's bearer token.</summary>
    public static async Task<Visitor> NewApiClientAsync(this Site site, Visitor author)
    {
        var client = site.NewVisitor();
        await client.UseTokenOfAsync(author);
        return client;
    }

    public static async Task UseTokenOfAsync(this Visitor client, Visitor author)
    {
        var token = await client.SendJsonAsync(HttpMethod.Post, "/api/token", new { author.Email, Visitor.Password });
        client.Client.DefaultRequestHeaders.Authorization = new("Bearer", (string)token.Json["accessToken"]!);
    }

    public static async Task<Visitor> NewApiClientAsync(this Site site) =>
        await site.NewApiClientAsync(await site.NewAuthorAsync());

    public static Task<Page> SendJsonAsync(
        this Visitor client, HttpMethod method, string url, object body, params (string, string)[] headers) =>
        client.SendAsync(method, url, JsonContent.Create(body), headers);

    public static Task<Page> CreateArticleAsync(this Visitor client, string? title = null)
    {
        var article = new { title = title ?? Unique.Word(), body = "Some *text*.", tags = new[] { "scripted" } };
        return client.SendJsonAsync(HttpMethod.Post, "/api/articles", article);
    }

    public static void AssertProblem(this Page page, int status, string? cause = null)
    {
        Assert.Equal((status, "application/problem+json"), ((int)page.Status, page.MediaType));
        Assert.Equal(status, (int)page.Json["status"]!);
        Assert.Contains(cause ?? "", page.Body);
    }
}
