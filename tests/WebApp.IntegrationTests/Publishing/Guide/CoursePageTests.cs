using WebApp.Guide;

namespace WebApp.IntegrationTests.Guide;

public sealed class CoursePageTests(Site site, DevelopmentSite development)
    : IClassFixture<Site>, IClassFixture<DevelopmentSite>
{
    [Theory]
    [InlineData("en", "First steps")]
    [InlineData("es", "Primeros pasos")]
    public async Task The_header_leads_to_every_chapter_by_part(string language, string firstPart)
    {
        var visitor = site.NewVisitor();
        var home = await visitor.GetAsync($"/{language}");
        var contents = await visitor.GetAsync(home.Link(".masthead nav a"));

        Assert.Equal($"/{language}/guide", contents.Path);
        Assert.EndsWith(firstPart, contents.Text(".contents h2"));
        Assert.Equal(
            Chapters(language).Select(chapter => $"/{language}/articles/{chapter.Slug}").Order(),
            Links(contents, ".contents a").Order());
        Assert.Contains($"/{language}/guide</loc>", (await visitor.GetAsync("/sitemap.xml")).Body);
    }

    [Theory]
    [InlineData("/en/guide")]
    [InlineData("/es/guide/symptoms")]
    [InlineData("/en/articles/routing")]
    public async Task A_page_of_the_guide_is_cached_and_names_no_inspector_in_production(string path)
    {
        await site.NewVisitor().GetAsync(path);
        var page = await site.NewVisitor().GetAsync(path);

        Assert.True(page.IsCacheHit);
        Assert.False(page.Has("a[href*=_pipeline]"));
    }

    [Fact]
    public async Task A_chapter_has_its_number_the_list_its_exercises_and_the_way_on()
    {
        var chapters = Chapters("es");
        var chapter = GuideArticle.Find("life-of-a-request", "es")!;
        var page = await site.NewVisitor().GetAsync("/es/articles/life-of-a-request");

        Assert.EndsWith($"Capítulo 2 de {chapters.Count}", page.Text(".chapter-number"));
        Assert.Equal(chapters.Count, page.Texts(".chapters li").Length);
        Assert.Equal([page.Path], Links(page, ".chapters details[open] [aria-current]"));
        Assert.Equal(chapter.Experiments.Values, page.Texts(".try li"));
        Assert.Equal(chapter.Docs, page.Link(".further a"));
        Assert.Equal($"/es/articles/{chapters[chapters.IndexOf(chapter) + 1].Slug}", page.Link("a[rel=next]"));
    }

    [Fact]
    public async Task An_ordinary_article_has_the_latest_articles_beside_it()
    {
        var author = await site.NewAuthorAsync();
        await author.WriteAsync("No chapter");
        var page = await site.NewVisitor().GetAsync("/en/articles/no-chapter");

        Assert.True(page.Has(".rail .latest"));
        Assert.False(page.Has(".chapters, .chapter-number"));
    }

    [Fact]
    public async Task A_symptom_leads_to_its_chapter_and_its_exercise()
    {
        var chapter = Chapters("en").First(chapter => chapter.Symptoms.Values.Any(id => id != ""));
        var exercise = chapter.Symptoms.Values.First(id => id != "");
        var published = await site.NewVisitor().GetAsync("/en/guide/symptoms");
        var local = await development.NewVisitor().GetAsync("/en/guide/symptoms");

        Assert.Equal(Chapters("en").SelectMany(other => other.Symptoms.Keys), published.Texts(".symptoms dt"));
        Assert.Contains($"/en/articles/{chapter.Slug}", Links(published, ".symptoms a"));
        Assert.Contains($"/_pipeline/lab?experiment={exercise}", Links(local, ".symptoms a"));
        Assert.True((await site.NewVisitor().GetAsync(published.Link(".symptoms .hint a"))).Has("#exercises"));
    }

    [Fact]
    public async Task The_drawing_leaves_out_the_stages_that_are_not_in_force()
    {
        await using var uncached = new Site { ["Caching:Enabled"] = "false" };
        string[] conditional = ["DeveloperExceptionPage", "ExceptionHandler", "Hsts", "OutputCache", "ResponseCaching"];

        var stages = (await site.NewVisitor().GetAsync("/en")).Texts(".map li");
        var uncachedStages = (await uncached.NewVisitor().GetAsync("/en")).Texts(".map li");

        Assert.Equal(["ExceptionHandler", "Hsts", "OutputCache", "ResponseCaching"], stages.Intersect(conditional));
        Assert.Equal(["ExceptionHandler", "Hsts"], uncachedStages.Intersect(conditional));
    }

    [Fact]
    public async Task Each_stage_in_the_drawing_has_the_name_that_the_inspector_gives_it()
    {
        var visitor = development.NewVisitor();
        var rows = (await visitor.GetAsync("/en")).Html.QuerySelectorAll(".map li");
        var stages = (await visitor.GetAsync("/_pipeline/api/stages")).Json.AsArray();

        Assert.NotEmpty(rows);
        var stageNames = stages.Select(stage => (string?)stage!["name"]);
        Assert.Empty(rows.Select(row => row.GetAttribute("data-step")).Except(stageNames));
    }

    private static List<GuideArticle> Chapters(string language) =>
        GuideArticle.All.Where(chapter => chapter.Language == language).ToList();

    private static IEnumerable<string?> Links(Page page, string selector) =>
        page.Html.QuerySelectorAll(selector).Select(link => link.GetAttribute("href"));
}
