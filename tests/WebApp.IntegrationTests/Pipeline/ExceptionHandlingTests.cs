namespace WebApp.IntegrationTests.Pipeline;

public sealed class ExceptionHandlingTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task An_exception_gives_a_styled_page_with_the_request_id_and_no_internals()
    {
        var page = await site.NewVisitor().GetAsync("/en/demo/throw");

        Assert.Equal(HttpStatusCode.InternalServerError, page.Status);
        Assert.Equal("Something went wrong", page.Heading);
        Assert.Equal(page.Header("X-Request-Id"), page.Text("main code"));
        Assert.True(page.Has("link[rel=stylesheet]"));
        Assert.DoesNotContain("on purpose", page.Body);
        Assert.DoesNotContain("Exception", page.Body);
    }

    [Fact]
    public async Task Development_shows_the_exception_and_allows_only_that_pages_own_script()
    {
        await using var development = new Site { Environment = "Development" };

        var page = await development.NewVisitor().GetAsync("/en/demo/throw", ("Accept", "text/html"));

        Assert.Equal(HttpStatusCode.InternalServerError, page.Status);
        Assert.Contains("Thrown on purpose", page.Text(".titleerror"));
        Assert.Contains("script-src 'self' 'sha256-", page.Header("Content-Security-Policy"));
        Assert.DoesNotContain("unsafe", page.Header("Content-Security-Policy"));
    }

    [Fact]
    public async Task A_missing_page_keeps_its_status_and_gets_a_body()
    {
        var page = await site.NewVisitor().GetAsync("/en/missing");

        Assert.Equal(HttpStatusCode.NotFound, page.Status);
        Assert.Equal("Page not found", page.Heading);
    }

    [Theory]
    [InlineData("/es/missing", 404, "Página no encontrada")]
    [InlineData("/es/articles/missing", 404, "Página no encontrada")]
    [InlineData("/es/demo/throw", 500, "Algo salió mal")]
    [InlineData("/es/articles?page=-1", 400, "La solicitud no es válida")]
    public async Task An_error_page_speaks_the_language_of_the_address_that_failed(
        string path,
        int status,
        string heading)
    {
        var page = await site.NewVisitor().GetAsync(path, ("Accept-Language", "en"));

        Assert.Equal((status, "es", heading), ((int)page.Status, page.Language, page.Heading));
    }

    [Fact]
    public async Task A_post_that_fails_gets_the_error_page_with_its_first_status()
    {
        var visitor = site.NewVisitor();
        var login = await visitor.GetAsync("/en/account/login");
        var token = login.Find("[name=__RequestVerificationToken]").GetAttribute("value")!;

        var thrown = await visitor.SendAsync(
            HttpMethod.Post,
            "/en/demo/throw",
            null,
            ("RequestVerificationToken", token));
        var tokenless = await visitor.SendAsync(HttpMethod.Post, "/en/account/login", new FormUrlEncodedContent([]));
        var wrongMethod = await visitor.SendAsync(HttpMethod.Post, "/en/articles");

        Assert.Equal((500, "Something went wrong"), ((int)thrown.Status, thrown.Heading));
        Assert.Equal((400, "That request was not valid"), ((int)tokenless.Status, tokenless.Heading));
        Assert.Equal((405, "That request was not valid"), ((int)wrongMethod.Status, wrongMethod.Heading));
    }

    [Fact]
    public async Task The_error_page_works_when_the_database_does_not()
    {
        await using var broken = new Site();
        var author = await broken.NewAuthorAsync();
        await broken.BreakUserTableAsync();

        foreach (var who in new[] { broken.NewVisitor(), author })
        {
            var page = await who.GetAsync("/en/articles");
            Assert.Equal((500, "Something went wrong"), ((int)page.Status, page.Heading));
        }
    }

    [Fact]
    public async Task The_demo_routes_are_off_outside_development_by_default()
    {
        await using var production = new Site { ["Demo:Enabled"] = null };

        Assert.Equal(HttpStatusCode.NotFound, (await production.NewVisitor().GetAsync("/en/demo/throw")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await production.NewVisitor().GetAsync("/api/demo/throw")).Status);
    }
}
