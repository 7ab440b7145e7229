using System.Text;

namespace WebApp.IntegrationTests.Pipeline;

public sealed class RequestLimitTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    [Fact]
    public async Task A_request_past_its_time_limit_gets_504()
    {
        var page = await site.NewVisitor().GetAsync("/en/demo/slow");

        Assert.Equal((504, "The request took too long, and was stopped."), ((int)page.Status, page.Text(".lead")));
    }

    [Theory]
    [InlineData("/en/account/login", "application/x-www-form-urlencoded", 3_000_000, false, "2048 KB")]
    [InlineData("/api/token", "application/json", 20_000, false, "16 KB")]
    [InlineData("/api/token", "application/json", 20_000, true, "16 KB")]
    public async Task A_body_past_its_limit_gets_413(string path, string type, int size, bool chunked, string limit)
    {
        var page = await site.NewVisitor().SendAsync(
            HttpMethod.Post, path, new StringContent(new string(' ', size), Encoding.UTF8, type),
            chunked ? ("Transfer-Encoding", "chunked") : ("Expect", "100-continue"));

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, page.Status);
        Assert.Contains(limit, page.Body);
    }

    [Fact]
    public async Task The_longest_article_fits_however_it_is_spelled() =>
        Assert.NotNull((await (await site.NewAuthorAsync()).WriteAsync(body: new string('語', 100_000))).Flash);

    [Theory]
    [InlineData("application/x-www-form-urlencoded", "Body=a%00b", "invalid characters")]
    [InlineData("multipart/form-data", "a", "boundary")]
    [InlineData(
        "multipart/form-data; boundary=b",
        "--b\r\nContent-Disposition: form-data; name=a\r\n\r\ncut short",
        "end of Stream")]
    public async Task A_form_that_cannot_be_read_gets_400_with_the_cause(string type, string body, string cause)
    {
        var content = new StringContent(body, System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type));

        var author = await site.NewAuthorAsync();
        var page = await author.SendAsync(HttpMethod.Post, "/en/preview", content, ("Sec-Fetch-Site", "same-origin"));

        Assert.Equal(HttpStatusCode.BadRequest, page.Status);
        Assert.Contains(cause, page.Text(".lead"));
    }
}
