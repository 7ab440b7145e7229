using System.Text;

namespace WebApp.IntegrationTests.Api;

public sealed class ArticlesApiTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Create_read_replace_and_delete()
    {
        var api = await site.NewApiClientAsync();

        var created = await api.CreateArticleAsync("Made by API");
        Assert.Equal(
            (HttpStatusCode.Created, "http://localhost/api/articles/made-by-api"),
            (created.Status, created.Location));

        var read = await site.NewVisitor().GetAsync(created.Location!);
        Assert.Equal(
            ("Some *text*.", "<p>Some <em>text</em>.</p>\n"),
            ((string?)read.Json["body"], (string?)read.Json["html"]));
        Assert.Equal((created.Body, created.Header("ETag")), (read.Body, read.Header("ETag")));

        await site.NewVisitor().GetAsync("/en/articles/made-by-api");
        await api.SendJsonAsync(HttpMethod.Put, created.Location!, new { title = "Replaced", body = "New" });
        Assert.Equal("Replaced", (await site.NewVisitor().GetAsync("/en/articles/made-by-api")).Heading);

        Assert.Equal(HttpStatusCode.NoContent, (await api.SendAsync(HttpMethod.Delete, created.Location!)).Status);
        (await api.GetAsync(created.Location!)).AssertProblem(404);
    }

    [Fact]
    public async Task An_etag_saves_a_download_and_stops_a_lost_update()
    {
        var api = await site.NewApiClientAsync();
        var created = await api.CreateArticleAsync();
        var (url, first) = (created.Location!, created.Header("ETag")!);
        var edit = new { title = "Edited", body = "Edited" };

        Assert.Equal(HttpStatusCode.NotModified, (await api.GetAsync(url, ("If-None-Match", first))).Status);
        var weakMatch = await api.GetAsync(url, ("If-None-Match", $"\"other\", W/{first}"));
        Assert.Equal(HttpStatusCode.NotModified, weakMatch.Status);
        var updated = await api.SendJsonAsync(HttpMethod.Put, url, edit, ("If-Match", first));
        Assert.Equal(HttpStatusCode.OK, updated.Status);

        Assert.Equal(HttpStatusCode.OK, (await api.GetAsync(url, ("If-None-Match", first))).Status);
        (await api.SendJsonAsync(HttpMethod.Put, url, edit, ("If-Match", first))).AssertProblem(412);
        (await api.SendJsonAsync(HttpMethod.Put, url, edit, ("If-Match", "\"\""))).AssertProblem(412);
        (await api.SendAsync(HttpMethod.Delete, url, null, ("If-Match", first))).AssertProblem(412);
    }

    [Fact]
    public async Task Others_cannot_change_an_article_or_see_a_draft()
    {
        var (owner, other) = (await site.NewApiClientAsync(), await site.NewApiClientAsync());
        var published = (await owner.CreateArticleAsync()).Location!;
        var draftInput = new { title = "Draft", body = "b", draft = true };
        var draft = (await owner.SendJsonAsync(HttpMethod.Post, "/api/articles", draftInput)).Location!;

        (await other.SendJsonAsync(HttpMethod.Put, published, new { title = "t", body = "b" })).AssertProblem(403);
        (await other.SendAsync(HttpMethod.Delete, published)).AssertProblem(403);
        (await other.GetAsync(draft)).AssertProblem(404);
        Assert.Equal(HttpStatusCode.OK, (await owner.GetAsync(draft)).Status);
    }

    [Fact]
    public async Task Deleting_a_translation_twice_leaves_the_other_which_is_then_listed_in_both_languages()
    {
        var (api, word) = (await site.NewApiClientAsync(), Unique.Word());
        await api.CreateArticleAsync(word);
        await api.SendJsonAsync(HttpMethod.Post, "/api/articles?lang=es", new { title = word, body = "Texto" });
        await site.ExecuteSqlAsync(
            $"""UPDATE "Articles" SET "Slug" = '{word}', "IsTranslated" = TRUE WHERE "Title" = '{word}'""");
        async Task<string?> ListedInSpanishAsync()
        {
            var list = await api.GetAsync($"/api/articles?lang=es&q={word}");
            return (string?)list.Json["items"]!.AsArray().Single()!["language"];
        }

        Assert.Equal("es", await ListedInSpanishAsync());

        await api.SendAsync(HttpMethod.Delete, $"/api/articles/{word}?lang=es");

        (await api.SendAsync(HttpMethod.Delete, $"/api/articles/{word}?lang=es")).AssertProblem(404);
        Assert.Equal("en", await ListedInSpanishAsync());
    }

    [Fact]
    public async Task The_list_is_paged()
    {
        var (api, word) = (await site.NewApiClientAsync(), Unique.Word());
        for (var number = 0; number < 21; number++)
        {
            await api.CreateArticleAsync($"{word} {number}");
        }

        var first = (await api.GetAsync($"/api/articles?q={word}")).Json;
        var second = (await api.GetAsync($"/api/articles?q={word}&page=2")).Json;

        Assert.Equal((20, true), (first["items"]!.AsArray().Count, (bool)first["hasMore"]!));
        Assert.Equal(
            ($"{word} 0", false),
            ((string?)second["items"]!.AsArray().Single()!["title"], (bool)second["hasMore"]!));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("latin1", false)]
    public async Task A_markdown_file_can_be_uploaded_as_a_form(string encodingName, bool marked)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Un año\r\nmás")];
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(bytes), "file", "post.md" },
            { new StringContent("Uploaded"), "title" },
        };

        var page = await (await site.NewApiClientAsync()).SendAsync(HttpMethod.Post, "/api/articles/upload", form);

        Assert.Equal((HttpStatusCode.Created, "Un año\nmás"), (page.Status, (string?)page.Json["body"]));
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task An_upload_takes_what_the_form_leaves_out_from_its_front_matter(string newLine)
    {
        var api = await site.NewApiClientAsync();
        Task<Page> UploadAsync(string text) =>
            api.SendAsync(HttpMethod.Post, "/api/articles/upload", new MultipartFormDataContent
            {
                { new StringContent(text.ReplaceLineEndings(newLine)), "file", "post.md" },
                { new StringContent("from-form"), "tags" },
            });

        var saved = (await UploadAsync("---\ntitle: Stated\ntags: [from-file]\ndraft: true\n---\nText.")).Json;

        Assert.Equal(
            ("Stated", "Text.", "from-form", true),
            ((string?)saved["title"], (string?)saved["body"], (string?)saved["tags"]![0], (bool)saved["draft"]!));
        (await UploadAsync("---\ntitle: T\ndraft: perhaps\n---\nText.")).AssertProblem(400, "must be true or false");
    }

    [Fact]
    public async Task Validation_gives_the_editors_messages_by_field()
    {
        var tooLong = new { title = new string('t', 201) };
        var page = await (await site.NewApiClientAsync()).SendJsonAsync(HttpMethod.Post, "/api/articles", tooLong);

        page.AssertProblem(400);
        Assert.Equal("Title can have at most 200 characters.", (string?)page.Json["errors"]!["title"]![0]);
        Assert.Equal("Body is required.", (string?)page.Json["errors"]!["body"]![0]);
    }

    [Theory]
    [InlineData("/api/articles", "application/json", """{"title": """, 400, "JSON")]
    [InlineData("/api/articles", "application/json", "", 400, "body is required")]
    [InlineData("/api/articles", "application/json", """{"title": 1, "body": "b"}""", 400, "$.title")]
    [InlineData("/api/articles", "application/json", """{"title": "a\u0000", "body": "b"}""", 400, "control character")]
    [InlineData(
        "/api/articles",
        "application/json",
        """{"title": "t", "body": "b", "tags": [null, "\uFFFF"]}""",
        400,
        "broken Unicode")]
    [InlineData("/api/articles", "application/json", """{"title": "\ud800", "body": "b"}""", 400, "surrogate")]
    [InlineData("/api/articles", "text/plain", "{}", 415, "text/plain")]
    [InlineData("/api/articles", "application/x-www-form-urlencoded", "title=t&body=b", 415, "form-urlencoded")]
    [InlineData("/api/articles", "application/json; charset=klingon", "{}", 415, "klingon")]
    [InlineData("/api/token", "application/json", """{"email": """, 400, "JSON")]
    [InlineData("/api/token", "application/json", "null", 400, "body")]
    [InlineData("/api/token", "application/json", """{"email": "\ud800", "password": "p"}""", 400, "surrogate")]
    [InlineData("/api/token", "application/json", """{"email": "\u0000", "password": "p"}""", 400, "control character")]
    [InlineData("/api/token", "application/json; charset=\"utf-8\"", "{}", 400, "required")]
    [InlineData("/api/token", "application/json; charset=\"utf 8\"", "{}", 415, "utf 8")]
    [InlineData("/api/token", "text/plain", "{}", 415, "text/plain")]
    [InlineData("/api/token", "application/json; charset=klingon", "{}", 415, "klingon")]
    public async Task A_bad_body_gets_a_4xx_that_names_the_cause(
        string path,
        string type,
        string body,
        int status,
        string cause)
    {
        var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body)) { Headers = { { "Content-Type", type } } };

        (await (await site.NewApiClientAsync()).SendAsync(HttpMethod.Post, path, content)).AssertProblem(status, cause);
    }

    [Theory]
    [InlineData("/api/articles?page=-1", 400, "from 1 to 100,000")]
    [InlineData("/api/articles?page=99999999999", 400, "not a valid value")]
    [InlineData("/api/articles?lang=fr", 400, "language")]
    [InlineData("/api/nothing", 404, null)]
    [InlineData("/api/token", 405, null)]
    [InlineData("/api/demo/throw", 500, "requestId")]
    public async Task Every_error_is_a_problem_document_even_for_a_browser(string path, int status, string? cause) =>
        (await site.NewVisitor().GetAsync(path, ("Accept", "text/html"))).AssertProblem(status, cause);

    [Fact]
    public async Task Development_gives_problem_documents_too()
    {
        await using var development = new Site { Environment = "Development" };

        var thrown = await development.NewVisitor().GetAsync("/api/demo/throw", ("Accept", "text/html"));
        thrown.AssertProblem(500, "on purpose");
    }

    [Fact]
    public async Task OpenApi_describes_the_api_and_its_reference_page_is_for_development_only()
    {
        var paths = (await site.NewVisitor().GetAsync("/openapi/v1.json")).Json["paths"]!;

        Assert.Equal(
            [
                "/api/articles",
                "/api/articles/upload",
                "/api/articles/{slug}",
                "/api/pictures",
                "/api/pictures/{name}",
                "/api/time",
                "/api/token",
                "/api/token/refresh",
            ],
            paths.AsObject().Select(path => path.Key).Order(StringComparer.Ordinal));
        Assert.NotNull(paths["/api/articles"]!["post"]!["security"]![0]!["Bearer"]);
        Assert.Null(paths["/api/articles"]!["get"]!["security"]);
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync("/openapi/reference")).Status);
    }
}
