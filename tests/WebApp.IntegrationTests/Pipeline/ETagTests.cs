namespace WebApp.IntegrationTests.Pipeline;

public sealed class ETagTests
{
    private static readonly string[] Addresses =
    [
        "/en",
        "/es/about",
        "/en/articles",
        "/en/articles?q=kept",
        "/en/articles/kept",
        "/en/feed.xml",
        "/sitemap.xml",
    ];

    [Theory]
    [InlineData("true", "br")]
    [InlineData("true", "identity")]
    [InlineData("false", "gzip")]
    public async Task A_copy_that_is_still_good_gets_a_304_with_the_same_headers(string caching, string encoding)
    {
        await using var site = new Site { ["Caching:Enabled"] = caching };
        await (await site.NewAuthorAsync()).WriteAsync("Kept");
        var visitor = site.NewVisitor();

        foreach (var address in Addresses)
        {
            var first = await visitor.GetAsync(address, ("Accept-Encoding", encoding));
            var tag = first.Header("ETag")!;
            Assert.StartsWith("W/", tag);

            // With caching on, the first is a hit. Another encoding is another entry, so the second is a miss.
            foreach (var accepted in new[] { encoding, "gzip" })
            {
                var again = await visitor.GetAsync(address, ("Accept-Encoding", accepted), ("If-None-Match", tag));

                Assert.Equal((address, HttpStatusCode.NotModified, ""), (address, again.Status, again.Body));
                Assert.Equal(
                    (address, tag, first.Header("Vary")),
                    (address, again.Header("ETag"), again.Header("Vary")));
                Assert.Contains("Accept-Encoding", again.Header("Vary"));
                Assert.Equal(first.Header("Cache-Control"), again.Header("Cache-Control"));
            }
        }
    }

    [Fact]
    public async Task A_changed_page_gets_a_new_tag_and_an_error_or_a_secret_gets_none()
    {
        await using var site = new Site();
        var visitor = site.NewVisitor();
        var before = await visitor.GetAsync("/en/articles");
        await (await site.NewAuthorAsync()).WriteAsync("News");

        var after = await visitor.GetAsync("/en/articles", ("If-None-Match", before.Header("ETag")!));

        Assert.Contains("News", after.Texts(".articles h2"));
        Assert.NotEqual(before.Header("ETag"), after.Header("ETag"));
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/en/no/page", ("If-None-Match", "*"))).Status);
        Assert.Null((await visitor.GetAsync("/en/account/login")).Header("ETag"));
    }
}
