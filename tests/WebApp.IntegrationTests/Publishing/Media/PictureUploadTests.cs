using System.IO.Pipelines;
using static WebApp.IntegrationTests.Support.SamplePictures;

namespace WebApp.IntegrationTests.Publishing.Media;

public sealed class PictureUploadTests(Site site) : IClassFixture<Site>
{
    private const int TenMegabytes = 10 * 1024 * 1024;

    [Theory]
    [InlineData("")]
    [InlineData("/blog")]
    public async Task The_plain_form_answers_in_a_new_tab_with_markdown_that_shows_the_picture(string pathBase)
    {
        await using var mounted = new Site { ["PathBase"] = pathBase };
        var author = await mounted.NewAuthorAsync(address: $"http://localhost{pathBase}");
        var form = (await author.GetAsync($"{pathBase}/en/write")).Find("form#upload");
        var token = form.QuerySelector("input")!.GetAttribute("value");

        var sent = await author.SendAsync(HttpMethod.Post, form.GetAttribute("action")!, Flag().AsForm(token));
        var uploaded = await author.FollowAsync(sent);
        var article = await author.WriteAsync(body: uploaded.Text("#markdown"));

        Assert.Equal("_blank", form.GetAttribute("target"));
        var source = article.Find("article img").GetAttribute("src")!;
        Assert.StartsWith($"{pathBase}/_media/", source);
        Assert.True(article.Has("article img[width='64'][height='32']"));
        Assert.Equal("image/png", (await mounted.NewVisitor().GetAsync(source)).MediaType);
    }

    [Fact]
    public async Task A_refusal_is_explained_in_the_language_of_the_page()
    {
        var author = await site.NewAuthorAsync();
        var svg = "<svg/>"u8.ToArray();
        var token = await TokenOfAsync(author);

        var page = await author.SendAsync(HttpMethod.Post, "/es/pictures", svg.AsForm(token));
        var json = await author.SendAsync(
            HttpMethod.Post,
            "/es/pictures",
            svg.AsForm(token),
            ("Accept", "application/json"));

        Assert.Equal(HttpStatusCode.UnsupportedMediaType, page.Status);
        Assert.StartsWith("Un SVG", Assert.Single(page.Errors));
        Assert.StartsWith("Un SVG", (string?)json.Json["error"]);
    }

    [Fact]
    public async Task A_form_without_its_own_token_stores_nothing()
    {
        var author = await site.NewAuthorAsync();
        await TokenOfAsync(author);

        foreach (var token in new[] { null, "", "wrong", await TokenOfAsync(await site.NewAuthorAsync()) })
        {
            var page = await author.SendAsync(HttpMethod.Post, "/en/pictures", Flag().AsForm(token));
            Assert.Equal(HttpStatusCode.BadRequest, page.Status);
        }

        Assert.Equal(HttpStatusCode.Unauthorized, (await author.UploadAsync(Flag())).Status);
        Assert.False((await author.GetAsync("/en/pictures")).Has(".pictures"));
    }

    [Fact]
    public async Task A_forged_form_is_refused_while_its_file_is_still_arriving()
    {
        var author = await site.NewAuthorAsync();
        var body = new Pipe();
        var partHeaders = "--b\r\nContent-Disposition: form-data; name=file; filename=a.png\r\n\r\n"u8.ToArray();
        await body.Writer.WriteAsync(partHeaders);
        await body.Writer.WriteAsync(new byte[8192]);

        var answer = await site.Server.SendAsync(context =>
        {
            context.Request.Method = "POST";
            context.Request.Path = "/en/pictures";
            context.Request.Headers.Cookie = author.Cookies.GetCookieHeader(author.Client.BaseAddress!);
            context.Request.ContentType = "multipart/form-data; boundary=b";
            context.Request.Body = body.Reader.AsStream();
        }).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(400, answer.Response.StatusCode);
    }

    [Theory]
    [InlineData("image/png", "bytes", 415, "multipart/form-data")]
    [InlineData("multipart/form-data", "bytes", 415, "multipart/form-data")]
    [InlineData("multipart/form-data; boundary=b", "--b--\r\n", 400, "Choose a picture")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nno header\r\n\r\n", 400, "could not be read")]
    [InlineData(
        "multipart/form-data; boundary=b",
        "--b\r\nContent-Disposition: form-data; name=file; filename=a\r\n\r\nGIF",
        400,
        "could not be read")]
    public async Task A_body_that_holds_no_whole_file_gets_the_cause(string type, string body, int status, string cause)
    {
        var client = await site.NewApiClientAsync();
        var content = new StringContent(body)
        {
            Headers = { ContentType = System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type) },
        };

        (await client.SendAsync(HttpMethod.Post, "/api/pictures", content)).AssertProblem(status, cause);
    }

    [Fact]
    public async Task On_a_real_server_the_upload_has_a_limit_of_its_own()
    {
        await using var kestrel = new KestrelSite();
        var client = await kestrel.NewApiClientAsync();
        client.Client.DefaultRequestHeaders.ExpectContinue = true;

        var url = await client.AddPictureAsync(Noise(side: 1000));
        var served = await client.Client.GetByteArrayAsync(url);

        Assert.True(served.Length > WebApp.Pipeline.Limits.MaxBodyBytes);
        Assert.Equal(url, await client.AddPictureAsync(served));
        (await client.UploadAsync(new byte[TenMegabytes + 1])).AssertProblem(413, "10 MB");
        (await client.UploadAsync(new byte[2 * TenMegabytes])).AssertProblem(413, "limit");
    }

    [Theory]
    [InlineData("Pictures:QuotaCount", "3")]
    [InlineData("Pictures:QuotaMegabytes", "1")]
    public async Task Parallel_uploads_to_two_instances_cannot_pass_the_quota(string key, string value)
    {
        await using var first = new Site { [key] = value };
        await using var second = first.SecondInstance();
        var author = await first.NewAuthorAsync();
        Visitor[] clients = [await first.NewApiClientAsync(author), await second.NewApiClientAsync(author)];
        var files = Enumerable.Range(0, 10).Select(_ => Noise(side: 320)).ToList();

        var answers = await Task.WhenAll(files.Select((file, index) => clients[index % 2].UploadAsync(file)));

        Assert.Equal(3, answers.Count(answer => answer.Status == HttpStatusCode.Created));
        Assert.Equal(7, answers.Count(answer => answer.Status == HttpStatusCode.Conflict));

        // The same picture again takes no room, and deleting it makes some.
        var kept = Array.FindIndex(answers, answer => answer.Status == HttpStatusCode.Created);
        Assert.Equal(answers[kept].Location, await clients[0].AddPictureAsync(files[kept]));
        await clients[0].SendAsync(HttpMethod.Delete, $"/api/pictures/{answers[kept].Json["name"]}");
        var url = await clients[0].AddPictureAsync(Noise(side: 320));
        Assert.Equal(HttpStatusCode.OK, (await second.NewVisitor().GetAsync(url)).Status);
    }

    private static async Task<string> TokenOfAsync(Visitor author) =>
        (await author.GetAsync("/en/pictures")).Find("main [name=__RequestVerificationToken]").GetAttribute("value")!;
}
