using WebApp.Guide;

namespace WebApp.IntegrationTests.Guide;

public sealed class GuideSearchTests(Site site) : IClassFixture<Site>
{
    private const string CorsSymptom = "My CORS header is missing on a 401";

    [Theory]
    [InlineData("en")]
    [InlineData("es")]
    public async Task Every_symptom_finds_its_chapter_first(string language)
    {
        // Chapters that share a symptom take the first places together.
        var slugsBySymptom =
            from chapter in Chapters(language)
            from symptom in chapter.Symptoms.Keys
            group chapter.Slug by symptom;

        Assert.NotEmpty(slugsBySymptom);
        foreach (var slugs in slugsBySymptom)
        {
            var found = await SearchAsync(language, slugs.Key);
            var first = found.Take(slugs.Count());
            Assert.Equal($"{slugs.Key}: {string.Join(' ', slugs)}", $"{slugs.Key}: {string.Join(' ', first)}");
            Assert.Distinct(found);
        }
    }

    [Theory]
    [InlineData("en", "my cors header is missing", "cors")]
    [InlineData("es", CorsSymptom, "cors")]
    [InlineData("en", "Cannot resolve scoped service 'Shop.Cart' from root provider.", "dependency-injection")]
    public async Task The_api_finds_a_symptom_in_part_or_among_other_words(string language, string words, string slug)
    {
        var page = await site.NewVisitor().GetAsync($"/api/articles?lang={language}&q={Uri.EscapeDataString(words)}");

        Assert.Equal(slug, (string?)page.Json["items"]![0]!["slug"]);
    }

    [Fact]
    public async Task A_symptom_finds_no_chapter_that_is_hidden_or_outside_the_tag()
    {
        await using var own = new Site();
        var visitor = own.NewVisitor();
        Assert.DoesNotContain("cors", Slugs(await visitor.GetAsync($"/en/articles?tag=views&q={CorsSymptom}")));

        await own.ExecuteSqlAsync("""UPDATE "Articles" SET "IsDraft" = TRUE WHERE "Slug" = 'cors'""");

        Assert.DoesNotContain("cors", Slugs(await visitor.GetAsync($"/en/articles?q={CorsSymptom}")));
    }

    [Fact]
    public async Task Other_articles_follow_a_symptoms_chapter_and_none_is_lost_between_pages()
    {
        await using var own = new Site();
        var author = await own.NewAuthorAsync();
        List<string> written = [];
        for (var number = 1; number <= 21; number++)
        {
            written.Insert(0, (await author.WriteAsync(body: CorsSymptom)).Slug);
        }

        var found = await ReadAllPagesAsync(own, $"/en/articles?q={CorsSymptom}");

        Assert.Equal(["cors", .. written], found.Take(22));
        Assert.Distinct(found);
    }

    [Theory]
    [InlineData("en", "localhost")]
    [InlineData("es", "localhost")]
    [InlineData("en", "UseRouting")]
    public async Task Chapters_that_are_found_by_their_text_are_in_reading_order(string language, string word)
    {
        var found = await SearchAsync(language, word);

        Assert.True(found.Count > 1);
        Assert.Equal(Chapters(language).Select(chapter => chapter.Slug).Intersect(found), found);
    }

    [Theory]
    [InlineData("en", "missing CORS", CorsSymptom)]
    [InlineData("es", "missing CORS", "Falta mi encabezado CORS en un 401")]
    [InlineData("es", "sesion vacia", "Mi sesión está vacía después de reiniciar")]
    [InlineData("en", "ambiguous", "AmbiguousMatchException: The request matched multiple endpoints")]
    public async Task The_symptoms_page_has_a_filter(string language, string filter, string symptom)
    {
        var visitor = site.NewVisitor();
        var all = await visitor.GetAsync($"/{language}/guide/symptoms");
        var action = all.Find("form[method=get]:has([name=q])").GetAttribute("action");

        var filtered = await visitor.GetAsync($"{action}?q={filter}");

        Assert.Equal([symptom], filtered.Texts(".symptoms dt"));
    }

    [Fact]
    public async Task A_filter_that_fits_nothing_says_so_and_one_that_is_too_long_is_refused()
    {
        var nothing = await site.NewVisitor().GetAsync("/en/guide/symptoms?q=<quince>");
        var tooLong = await site.NewVisitor().GetAsync("/en/guide/symptoms?q=" + new string('a', 201));

        Assert.StartsWith("Symptoms found: 0.", nothing.Text("main .hint"));
        Assert.Equal(HttpStatusCode.BadRequest, tooLong.Status);
    }

    [Fact]
    public void A_chapters_symptoms_line_up_in_both_languages() => Assert.All(
        Chapters("en"),
        chapter => Assert.Equal(chapter.Symptoms.Values, GuideArticle.Find(chapter.Slug, "es")!.Symptoms.Values));

    [Fact]
    public async Task Switching_language_on_any_tag_lists_the_same_chapters()
    {
        var visitor = site.NewVisitor();
        var tagPages = GuideArticle.All
            .SelectMany(chapter => chapter.Tags.Select(tag => $"/{chapter.Language}/articles?tag={tag}"));
        foreach (var path in tagPages.Distinct())
        {
            var page = await visitor.GetAsync(path);
            var switched = await visitor.OpenAsync(page.Link("a.language"));

            Assert.NotEmpty(Slugs(page));
            Assert.Equal(Slugs(page), Slugs(switched));
        }
    }

    private Task<List<string>> SearchAsync(string language, string words) =>
        ReadAllPagesAsync(site, $"/{language}/articles?q={Uri.EscapeDataString(words)}");

    private static async Task<List<string>> ReadAllPagesAsync(Site site, string url)
    {
        var visitor = site.NewVisitor();
        var page = await visitor.GetAsync(url);
        var slugs = Slugs(page);
        while (page.Has("a[rel=next]"))
        {
            page = await visitor.GetAsync(page.Path + page.Link("a[rel=next]"));
            slugs.AddRange(Slugs(page));
        }

        return slugs;
    }

    private static List<string> Slugs(Page page) =>
        [.. page.Html.QuerySelectorAll(".articles h2 a").Select(link => link.GetAttribute("href")!.Split('/')[^1])];

    private static IEnumerable<GuideArticle> Chapters(string language) =>
        GuideArticle.All.Where(chapter => chapter.Language == language);
}
