namespace WebApp.IntegrationTests.Api;

/// <summary>What RFC 9110 and tools that read OpenAPI expect of any API.</summary>
public sealed class ConventionTests(Site site) : IClassFixture<Site>
{
    private static readonly object Edit = new { title = "Edited", body = "New text.", tags = new[] { "edited" } };

    [Fact]
    public async Task Parallel_writes_all_succeed_unless_they_name_a_version()
    {
        var api = await site.NewApiClientAsync();
        var url = (await api.CreateArticleAsync()).Location!;
        Task<Page[]> PutManyAsync(params (string, string)[] headers) => Task.WhenAll(
            Enumerable.Range(0, 10).Select(_ => Task.Run(() => api.SendJsonAsync(HttpMethod.Put, url, Edit, headers))));

        Assert.All(await PutManyAsync(), put => Assert.Equal(HttpStatusCode.OK, put.Status));
        Assert.All(await PutManyAsync(("If-Match", "*")), put => Assert.Equal(HttpStatusCode.OK, put.Status));

        var tag = (await api.GetAsync(url)).Header("ETag")!;
        Assert.Single(await PutManyAsync(("If-Match", tag)), put => put.Status == HttpStatusCode.OK);
    }

    [Fact]
    public async Task Every_method_honours_both_conditions()
    {
        var api = await site.NewApiClientAsync();
        var created = await api.CreateArticleAsync();
        var url = created.Location!;
        var tag = created.Header("ETag")!;

        (await api.SendJsonAsync(HttpMethod.Put, url, Edit, ("If-None-Match", "*"))).AssertProblem(412);
        (await api.SendAsync(HttpMethod.Delete, url, null, ("If-None-Match", $"W/{tag}"))).AssertProblem(412);
        (await api.GetAsync(url, ("If-Match", "\"other\""))).AssertProblem(412);
        Assert.Equal(created.Body, (await api.GetAsync(url, ("If-Match", tag))).Body);
    }

    [Fact]
    public async Task Each_encoding_has_its_own_strong_tag_and_any_of_them_allows_an_edit()
    {
        var api = await site.NewApiClientAsync();
        var url = (await api.CreateArticleAsync()).Location!;

        var plain = await api.GetAsync(url);
        var gzip = await api.GetAsync(url, ("Accept-Encoding", "gzip"));
        var tag = gzip.Header("ETag")!;
        var again = await api.GetAsync(url, ("Accept-Encoding", "gzip"), ("If-None-Match", tag));

        Assert.Equal("gzip", gzip.Header("Content-Encoding"));
        Assert.NotEqual(plain.Header("ETag"), tag);
        Assert.Equal((HttpStatusCode.NotModified, gzip.Header("Vary")), (again.Status, again.Header("Vary")));
        Assert.Equal(HttpStatusCode.OK, (await api.SendJsonAsync(HttpMethod.Put, url, Edit, ("If-Match", tag))).Status);
    }

    [Theory]
    [InlineData("/api/token")]
    [InlineData("/api/token/refresh")]
    [InlineData("/api/articles")]
    public async Task A_401_says_how_to_sign_in(string url)
    {
        var wrong = new { email = "nobody@example.test", password = "wrong", refreshToken = "wrong" };
        var refused = await site.NewVisitor().SendJsonAsync(HttpMethod.Post, url, wrong);

        Assert.Equal((HttpStatusCode.Unauthorized, "Bearer"), (refused.Status, refused.Header("WWW-Authenticate")));
    }

    [Fact]
    public async Task OpenApi_names_each_operation_and_lists_its_errors_as_problems()
    {
        var document = (await site.NewVisitor().GetAsync("/openapi/v1.json")).Json;
        var operations = document["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject().Select(method => method.Value!))
            .ToList();

        Assert.Distinct(operations.Select(operation => (string)operation["operationId"]!));
        Assert.Equal("Creates an article.", (string?)document["paths"]!["/api/articles"]!["post"]!["summary"]);
        Assert.NotNull(document["components"]!["schemas"]!["ProblemDetails"]!["properties"]!["detail"]);
        Assert.All(operations, operation =>
        {
            var responses = operation["responses"]!.AsObject();
            string[] expected = operation["security"] is null ? ["429"] : ["401", "403", "429"];

            Assert.NotNull(operation["operationId"]);
            Assert.DoesNotContain("language", (string?)operation["requestBody"]?["description"] ?? "");
            Assert.All(expected, status => Assert.NotNull(responses[status]));
            Assert.All(responses.Where(response => response.Key[0] >= '4'), error =>
                Assert.Equal("application/problem+json", error.Value!["content"]!.AsObject().Single().Key));
        });
    }
}
