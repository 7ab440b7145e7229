using WebApp.Guide;
using WebApp.Localization;

namespace WebApp.IntegrationTests.Guide;

public sealed class GuideTests(PublicSourceSite site) : IClassFixture<PublicSourceSite>
{
    [Fact]
    public async Task Every_chapter_exists_in_every_language_quotes_code_and_has_an_experiment()
    {
        var slugs = GuideArticle.All.Select(article => article.Slug).Distinct().ToList();

        Assert.Contains("life-of-a-request", slugs);
        foreach (var (slug, language) in from slug in slugs from language in Cultures.Languages select (slug, language))
        {
            var page = await site.NewVisitor().GetAsync($"/{language}/articles/{slug}");
            Assert.Equal(language, page.Find("article .prose").GetAttribute("lang"));
            Assert.True(page.Has(".prose pre") && page.Has(".try a"), page.Path);
        }
    }

    [Fact]
    public void Every_chapter_has_every_section_in_order() => Assert.All(GuideArticle.All, chapter =>
    {
        string[] shape = chapter.Language == "es"
            ? [
                "## El ejemplo", "@sample", "## De ida y vuelta", "@picture",
                "## En este sitio", "## En el lugar equivocado",
            ]
            : ["## The sample", "@sample", "## Down and up", "@picture", "## In this site", "## In the wrong place"];

        Assert.Equal(shape, chapter.Body.Split('\n').Where(shape.Contains));
        Assert.StartsWith("https://learn.microsoft.com/", chapter.Docs);
        Assert.NotEmpty(chapter.Part);
        Assert.NotEmpty(chapter.Symptoms);
    });

    [Fact]
    public void Chapters_are_numbered_from_one_and_alike_in_every_language()
    {
        var english = GuideArticle.All.Where(chapter => chapter.Language == "en").ToList();

        Assert.Equal(Enumerable.Range(1, english.Count), english.Select(chapter => chapter.Order));
        Assert.All(GuideArticle.All, chapter =>
        {
            var original = english[chapter.Order - 1];
            Assert.Equal((original.Slug, original.Part), (chapter.Slug, chapter.Part));
        });
    }

    [Fact]
    public async Task Released_chapters_keep_their_addresses()
    {
        string[] slugs =
        [
            "authentication", "branching", "caching", "compression", "cors", "endpoint-metadata", "exception-handling",
            "grpc", "https", "life-of-a-request", "limits", "localization", "minimal-apis", "precompiled-views",
            "rewriting", "routing", "session-and-razor-pages", "static-files", "tempdata", "view-components",
            "web-api", "websockets", "writing-middleware",
        ];

        foreach (var slug in slugs)
        {
            Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync($"/en/articles/{slug}")).Status);
            Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync($"/es/articles/{slug}")).Status);
        }
    }

    [Fact]
    public async Task Every_chapter_shows_its_picture_and_links_to_its_files()
    {
        var visitor = site.NewVisitor();
        foreach (var chapter in GuideArticle.All)
        {
            var page = await visitor.GetAsync($"/{chapter.Language}/articles/{chapter.Slug}");
            var picture = page.Find(".prose img");
            Assert.Contains(chapter.Language == "es" ? "baja por" : "goes down", picture.GetAttribute("alt"));
            Assert.Equal("image/svg+xml", (await visitor.GetAsync(picture.GetAttribute("src")!)).MediaType);

            var sample = await visitor.GetAsync(page.Link($".prose a[href$='{chapter.SampleFile}']"));
            Assert.Equal("text/plain", sample.MediaType);
            Assert.Contains(sample.Body.Trim(), page.Text(".prose"));
        }
    }

    [Theory]
    [InlineData("/guide/source/Program.cs", HttpStatusCode.OK)]
    [InlineData("/guide/source/Publishing/Guide/GuideSeeder.cs", HttpStatusCode.NotFound)]
    [InlineData("/guide/source", HttpStatusCode.NotFound)]
    [InlineData("/guide/pictures/missing.svg", HttpStatusCode.NotFound)]
    public async Task Only_the_files_that_a_chapter_shows_are_served(string path, HttpStatusCode status) =>
        Assert.Equal(status, (await site.NewVisitor().GetAsync(path)).Status);

    [Fact]
    public async Task A_start_puts_new_and_moved_chapters_in_their_places_and_the_next_changes_nothing()
    {
        await using var first = new PublicSourceSite();
        await first.ExecuteSqlAsync("""DELETE FROM "Articles" WHERE "Slug" = 'branching'""");
        await first.ExecuteSqlAsync("""
            UPDATE "Articles" SET "PublishedAt" = (SELECT MIN("PublishedAt") FROM "Articles") WHERE "Slug" = 'routing'
            """);
        await using var second = first.SecondInstance();

        Assert.Equal(
            (await site.NewVisitor().GetAsync("/en/articles")).Texts(".articles h2"),
            (await second.NewVisitor().GetAsync("/en/articles")).Texts(".articles h2"));

        var listed = await second.NewVisitor().GetAsync("/api/articles");
        await using var third = first.SecondInstance();
        Assert.Equal(listed.Body, (await third.NewVisitor().GetAsync("/api/articles")).Body);
    }

    [Fact]
    public void Every_quote_finds_its_code() => Assert.All(GuideArticle.All, article =>
        Assert.DoesNotContain(
            "@quote ",
            ChapterText.Expand(article, quote => Assert.Fail($"{article.Language}/{article.Slug}: {quote}"))));

    [Fact]
    public async Task Every_experiment_that_the_guide_names_is_in_the_lab()
    {
        await using var development = new DevelopmentSite();
        var labPage = await development.NewVisitor().GetAsync("/_pipeline/api/lab");
        var lab = labPage.Json["experiments"]!.AsArray().Select(experiment => (string)experiment!["id"]!);

        Assert.Empty(GuideArticle.All.SelectMany(article => article.Experiments.Keys).Except(lab));
    }

    [Fact]
    public async Task A_start_brings_a_stale_chapter_up_to_date_without_doubling_it()
    {
        await using var first = new PublicSourceSite();
        await first.ExecuteSqlAsync(
            """UPDATE "Articles" SET "Body" = 'Stale', "Html" = 'Stale' WHERE "Slug" = 'routing'""");
        await using var second = first.SecondInstance();

        var routing = await second.NewVisitor().GetAsync("/en/articles/routing");
        Assert.Contains("app.UseRouting();", routing.Text(".prose"));
        Assert.Equal(
            (await site.NewVisitor().GetAsync("/en/articles")).Texts(".articles h2"),
            (await second.NewVisitor().GetAsync("/en/articles")).Texts(".articles h2"));
    }

    [Fact]
    public async Task A_chapter_never_replaces_an_imported_article_that_had_its_slug_first()
    {
        await using var first = new Site();
        var imported = (int)WebApp.Data.TextSource.Import;
        await first.ExecuteSqlAsync(
            $"""UPDATE "Articles" SET "Title" = 'Mine', "Source" = {imported} WHERE "Slug" = 'routing'""");
        await using var second = first.SecondInstance();

        Assert.Equal("Mine", (await second.NewVisitor().GetAsync("/en/articles/routing")).Heading);
    }

    [Fact]
    public async Task The_home_page_draws_the_pipeline_in_order()
    {
        var stages = (await site.NewVisitor().GetAsync("/en")).Texts(".map li");

        Assert.Equal(("ForwardedPrefix", "ForwardedHeaders", "Endpoint"), (stages[0], stages[1], stages[^1]));
        Assert.Equal(
            ["Routing", "Authentication", "Authorization"],
            stages.Intersect(["Authorization", "Authentication", "Routing"]));
    }
}
