using System.IO.Compression;
using WebApp.Data;
using WebApp.Guide;

namespace WebApp.IntegrationTests.Guide;

public sealed class SourceAccessTests
{
    // Every sample starts with this line.
    private const string Code = "#:sdk Microsoft.NET.Sdk.Web";
    private const string Chapter = "/en/articles/routing";
    private const string SourceFile = "/guide/source/Program.cs";
    private const string Samples = "/guide/samples.zip";
    private const string ResourceFile = "samples/Text.es.resx";

    [Theory]
    [InlineData("Production", "true", "/es/guide")]
    [InlineData("Development", "false", Chapter)]
    public async Task Where_the_code_is_shown_the_samples_can_be_downloaded(
        string environment, string publishSource, string path)
    {
        await using var site = new Site { Environment = environment, ["Guide:PublishSource"] = publishSource };
        var visitor = site.NewVisitor();
        var link = (await visitor.GetAsync(path)).Link("a[download]");

        using var zip = new ZipArchive(new MemoryStream(await visitor.Client.GetByteArrayAsync(link)));

        Assert.Equal(Samples, link);
        Assert.Equal(
            GuideArticle.All.Select(chapter => $"samples/{chapter.SampleFile}").Distinct(),
            zip.Entries.Select(entry => entry.FullName).Where(name => name != ResourceFile));
        using var first = new StreamReader(zip.Entries[0].Open());
        Assert.Contains(Code, first.ReadToEnd());
        using var translations = new StreamReader(zip.GetEntry(ResourceFile)!.Open());
        Assert.Contains("<value>Precio</value>", translations.ReadToEnd());
    }

    [Fact]
    public async Task Development_shows_the_code_and_serves_its_files()
    {
        await using var site = new DevelopmentSite { ["Guide:PublishSource"] = "false" };
        var visitor = site.NewVisitor();

        Assert.Contains(Code, (await visitor.GetAsync(Chapter)).Text(".prose"));
        Assert.Contains("app.UseRouting();", (await visitor.GetAsync(SourceFile)).Body);
    }

    [Theory]
    [InlineData("Production")]
    [InlineData("Staging")]
    public async Task Another_environment_shows_no_code_even_on_a_database_that_Development_uses(string environment)
    {
        await using var site = new Site { Environment = environment, ["Guide:PublishSource"] = "false" };
        await using var development = site.SecondInstance("Development");
        Assert.Contains(Code, (await development.NewVisitor().GetAsync(Chapter)).Text(".prose"));

        await AssertShowsNoCodeAsync(site.NewVisitor());
    }

    [Fact]
    public async Task A_start_takes_out_the_code_that_was_stored_while_it_was_published()
    {
        await using var first = new PublicSourceSite();
        Assert.Contains(Code, (string?)(await first.NewVisitor().GetAsync("/api/articles/routing")).Json["body"]);
        Assert.True(await SearchFindsCodeAsync(first.NewVisitor()));

        await using var second = first.SecondInstance();
        second["Guide:PublishSource"] = "false";

        await AssertShowsNoCodeAsync(second.NewVisitor());
    }

    [Fact]
    public async Task In_Development_an_imported_article_with_the_slug_of_a_chapter_keeps_its_text()
    {
        await using var site = new DevelopmentSite { ["Guide:PublishSource"] = "false" };
        await site.ExecuteSqlAsync($"""
            UPDATE "Articles" SET "Html" = 'Mine', "Source" = {(int)TextSource.Import} WHERE "Slug" = 'routing'
            """);

        Assert.Equal("Mine", (await site.NewVisitor().GetAsync(Chapter)).Text(".prose"));
    }

    private static async Task AssertShowsNoCodeAsync(Visitor visitor)
    {
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(SourceFile)).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(Samples)).Status);
        Assert.False((await visitor.GetAsync(Chapter)).Has("a[download]"));
        Assert.Contains("shown only in the Development", (await visitor.GetAsync(Chapter)).Text(".prose"));
        Assert.Contains("solo se muestra", (await visitor.GetAsync("/es/articles/routing")).Text(".prose"));
        Assert.False(await SearchFindsCodeAsync(visitor));

        foreach (var path in new[] { Chapter, "/api/articles/routing", "/api/articles", "/en/feed.xml" })
        {
            var page = await visitor.GetAsync(path);
            Assert.Equal(HttpStatusCode.OK, page.Status);
            Assert.DoesNotContain("Microsoft.NET.Sdk.Web", page.Body);
        }
    }

    private static async Task<bool> SearchFindsCodeAsync(Visitor visitor) =>
        (await visitor.GetAsync("/en/articles?q=PublishAot")).Has(".articles h2");
}
