namespace WebApp.IntegrationTests.Profiles;

public sealed class VanityUrlTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_vanity_url_shows_the_profile_in_place_in_any_letter_case_and_the_visitors_language()
    {
        var author = await site.NewAuthorAsync("Ada.L-1");
        var article = await author.WriteAsync();
        var profile = await site.NewVisitor().GetAsync(article.Link("[rel=author]"));

        var visits = new[] { ("/Ada.L-1", "en"), ("/ada.l-1", "es"), ("/ada.l-1", "en"), ("/ADA.L-1", "es") };
        foreach (var (path, language) in visits)
        {
            var page = await site.NewVisitor().GetAsync(path, ("Accept-Language", language));

            Assert.Equal((HttpStatusCode.OK, profile.Heading, language), (page.Status, page.Heading, page.Language));
            Assert.Equal([article.Heading], page.Texts(".articles h2"));
        }
    }

    [Fact]
    public async Task A_new_or_changed_name_works_at_once_on_another_instance()
    {
        var (before, after) = (Unique.Word(), Unique.Word());
        await using var other = site.SecondInstance();
        Assert.Equal(HttpStatusCode.NotFound, (await other.NewVisitor().GetAsync($"/{before}")).Status);

        var author = await site.NewAuthorAsync(before);
        Assert.Equal(HttpStatusCode.OK, (await other.NewVisitor().GetAsync($"/{before}")).Status);
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync($"/{before}")).Status);

        await author.SubmitAsync("/en/account/manage", new { VanityUrl = after });
        Assert.Equal(HttpStatusCode.OK, (await other.NewVisitor().GetAsync($"/{after}")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync($"/{before}")).Status);
    }

    [Fact]
    public async Task The_profile_is_loaded_once_and_other_paths_cost_the_rule_no_query()
    {
        await using var logged = new Site
        {
            ["Logging:LogLevel:Microsoft.EntityFrameworkCore.Database.Command"] = "Information",
        };
        var visitor = logged.NewVisitor();
        var atStart = 0;

        // After a failed command, such as the first look for its history table, EF Core logs nothing for a second.
        await Eventually.TrueAsync(async () =>
        {
            var before = logged.Logs.Lines.Count;
            await visitor.GetAsync("/api/articles/probe");
            atStart = logged.Logs.Lines.Count;
            return logged.Logs.Lines.Skip(before).Any(line => line.Message.Contains("@slug"));
        }, "queries are logged");

        await visitor.GetAsync("/robots.txt");
        await visitor.GetAsync("/throughline");

        Assert.Single(logged.Logs.Lines.Skip(atStart), line => line.Message.Contains("FROM \"AspNetUsers\""));
    }

    [Theory]
    [InlineData("es", "reserved")]
    [InlineData("EN-us", "reserved")]
    [InlineData("api", "reserved")]
    [InlineData("error", "reserved")]
    [InlineData("robots.txt", "reserved")]
    [InlineData("favicon.svg", "reserved")]
    [InlineData("Admin", "reserved")]
    [InlineData("account", "reserved")]
    [InlineData("articles", "reserved")]
    [InlineData("feed.xml", "reserved")]
    [InlineData("reading-list", "reserved")]
    [InlineData("css", "reserved")]
    [InlineData("short-link", "reserved")]
    [InlineData("downloads", "reserved")]
    [InlineData("Atom.xml", "reserved")]
    [InlineData("default.aspx", "reserved")]
    [InlineData("throughline", "taken")]
    [InlineData("a", "2 to 40")]
    [InlineData("..", "2 to 40")]
    [InlineData("a/b", "2 to 40")]
    [InlineData("año", "2 to 40")]
    public async Task A_name_that_cannot_work_is_a_form_error(string name, string reason) =>
        Assert.Contains(reason, (await site.NewVisitor().RegisterAsync(name)).Text("#VanityUrl-error"));

    [Theory]
    [InlineData("/ADMIN", "/es/admin")]
    [InlineData("/articles?tag=a%20b&page=2", "/es/articles?tag=a%20b&page=2")]
    [InlineData("/feed.xml", "/es/feed.xml")]
    [InlineData("/account", null)]
    public async Task The_name_of_a_page_leads_to_that_page(string path, string? target) =>
        Assert.Equal(target, (await site.NewVisitor().GetAsync(path, ("Accept-Language", "es"))).Location);

    [Theory]
    [InlineData("about", "/en/about")]
    [InlineData("health", null)]
    public async Task A_reserved_name_that_someone_holds_stays_theirs_until_they_give_it_up(string name, string? page)
    {
        var holder = await site.NewAuthorAsync();
        await site.ExecuteSqlAsync($"""
            UPDATE "AspNetUsers" SET "VanityUrl" = '{name}', "NormalizedVanityUrl" = '{name}'
            WHERE "Email" = '{holder.Email}'
            """);

        await holder.SubmitAsync("/en/account/manage", new { DisplayName = "The holder" });
        Assert.Equal("The holder", (await site.NewVisitor().GetAsync($"/{name}")).Heading);

        await holder.SubmitAsync("/en/account/manage", new { VanityUrl = "" });
        Assert.Equal(page, (await site.NewVisitor().GetAsync($"/{name}")).Location);
        Assert.Contains("reserved", (await site.NewVisitor().RegisterAsync(name)).Text("#VanityUrl-error"));
    }

    [Fact]
    public async Task Of_several_sign_ups_racing_for_a_name_one_wins_and_the_rest_get_a_form_error()
    {
        var name = Unique.Word();

        var pages = await Task.WhenAll(
            Enumerable.Range(0, 12).Select(_ => Task.Run(() => site.NewVisitor().RegisterAsync(name))));

        Assert.Single(pages, page => page.Flash is not null);
        Assert.Equal(11, pages.Count(page => page.Errors is ["That name is taken."]));
    }

    [Fact]
    public async Task A_bio_is_markdown_and_a_name_is_text()
    {
        var name = Unique.Word();
        var author = await site.NewAuthorAsync(name);

        var values = new { DisplayName = "<b>Ada</b>", Bio = "I like **maths**.<script>x</script>" };
        await author.SubmitAsync("/en/account/manage", values);
        var profile = await site.NewVisitor().GetAsync($"/{name}");

        Assert.Equal(("<b>Ada</b>", "maths"), (profile.Heading, profile.Text(".profile strong")));
        Assert.False(profile.Has("main script"));
    }
}
