namespace WebApp.IntegrationTests.Pipeline;

public sealed class CompressionTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/en/about")]
    [InlineData("/en/feed.xml")]
    public async Task Each_client_gets_an_encoding_that_it_asked_for_from_cache_or_not(string path)
    {
        (string Accepted, string? Chosen)[] clients =
            [("gzip, br", "br"), ("identity", null), ("gzip", "gzip"), ("br;q=0, gzip", "gzip")];

        foreach (var (accepted, chosen) in clients.Concat(clients))
        {
            var page = await site.NewVisitor().GetAsync(path, ("Accept-Encoding", accepted));

            Assert.Equal(chosen, page.Header("Content-Encoding"));
            Assert.Contains("Throughline", page.Body);
        }
    }

    [Fact]
    public async Task Browsers_that_spell_the_header_differently_share_a_cache_entry()
    {
        await site.NewVisitor().GetAsync("/es/about", ("Accept-Encoding", "gzip, deflate, br"));

        var page = await site.NewVisitor().GetAsync("/es/about", ("Accept-Encoding", "br, gzip"));

        Assert.Equal((true, "br"), (page.IsCacheHit, page.Header("Content-Encoding")));
    }

    [Theory]
    [InlineData("/es/articles")]
    [InlineData("/es/feed.xml")]
    public async Task A_cache_hit_is_not_compressed_again(string path)
    {
        await site.NewVisitor().GetAsync(path, ("Accept-Encoding", "br"));

        var hit = await site.NewVisitor().GetAsync(path, ("Accept-Encoding", "br"));

        // Compressing on the way out drops Content-Length. Only stored bytes have a known length.
        Assert.Equal((true, "br"), (hit.IsCacheHit, hit.Header("Content-Encoding")));
        Assert.NotNull(hit.Header("Content-Length"));
    }

    [Theory]
    [InlineData("https://localhost/en/account/login", null)]
    [InlineData("https://localhost/en", "br")]
    [InlineData("http://localhost/en/account/login", "br")]
    public async Task Over_https_a_page_with_a_token_is_not_compressed(string url, string? encoding) =>
        Assert.Equal(
            encoding,
            (await site.NewVisitor().GetAsync(url, ("Accept-Encoding", "br"))).Header("Content-Encoding"));
}
