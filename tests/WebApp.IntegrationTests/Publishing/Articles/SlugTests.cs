using Microsoft.Extensions.DependencyInjection;
using WebApp.Articles;
using WebApp.Transfer;

namespace WebApp.IntegrationTests.Articles;

public sealed class SlugTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("C# and F#", "c-sharp-and-f-sharp")]
    [InlineData("C++20, C#12", "c-plus-plus-20-c-sharp-12")]
    [InlineData("Tip #1: this + that", "tip-1-this-that")]
    public void Signs_that_are_part_of_a_name_are_spelled_out(string title, string slug) =>
        Assert.Equal(slug, Slugs.From(title));

    [Fact]
    public async Task A_slug_follows_the_title_until_first_publication_and_leaves_no_trace()
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();
        var draft = await author.WriteAsync(draft: true);

        var published = await EditAsync(author, draft, new { Title = title });
        await EditAsync(author, published, new { Draft = true });
        var again = await EditAsync(author, published, new { Title = "Another title" });

        Assert.Equal((title, title), (published.Slug, again.Slug));
        Assert.Equal(HttpStatusCode.NotFound, (await author.GetAsync(draft.Path)).Status);
    }

    [Fact]
    public async Task A_chosen_slug_stays_when_the_title_changes()
    {
        var word = Unique.Word();
        var author = await site.NewAuthorAsync();
        var written = await author.WriteAsync(draft: true);
        var draft = await EditAsync(author, written, new { Slug = $"My {word}", Draft = true });

        Assert.Equal($"my-{word}", (await EditAsync(author, draft, new { Title = "Other" })).Slug);
    }

    [Fact]
    public async Task A_stale_tab_finds_its_draft_under_a_new_slug()
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();
        var draft = await author.WriteAsync(draft: true);
        var staleTab = await author.GetAsync($"/en/write/{draft.Slug}");
        await EditAsync(author, draft, new { Title = "Moved on", Draft = true });

        var conflict = await author.PostAsync(staleTab, new { Title = title });
        var saved = await author.FollowAsync(await author.PostAsync(conflict));

        Assert.Contains("was changed", conflict.Errors.Single());
        Assert.Equal((title, draft.Link("[rel=shortlink]")), (saved.Slug, saved.Link("[rel=shortlink]")));
    }

    [Fact]
    public async Task Old_slugs_and_capitals_redirect_but_never_to_a_draft()
    {
        var slug = Unique.Word();
        var author = await site.NewAuthorAsync();
        var visitor = site.NewVisitor();
        var first = await author.WriteAsync();
        var second = await EditAsync(author, first, new { Slug = Unique.Word() });
        var last = await EditAsync(author, second, new { Slug = slug });
        string[] others = [first.Slug, second.Slug, first.Slug.ToUpperInvariant(), slug.ToUpperInvariant()];
        var addresses = others.SelectMany(other => new[] { $"/es/articles/{other}?a=1", $"/api/articles/{other}?a=1" });

        foreach (var address in addresses)
        {
            var moved = await visitor.GetAsync(address);
            Assert.Equal(HttpStatusCode.MovedPermanently, moved.Status);
            Assert.Equal($"{address[..address.LastIndexOf('/')]}/{slug}?a=1", moved.Location);
        }

        await EditAsync(author, last, new { Draft = true });
        foreach (var address in addresses)
        {
            Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(address)).Status);
        }
    }

    [Fact]
    public async Task Only_its_own_article_can_take_an_old_slug()
    {
        var word = Unique.Word();
        var author = await site.NewAuthorAsync();
        var moved = await EditAsync(author, await author.WriteAsync(word), new { Slug = Unique.Word() });

        var namesake = await author.WriteAsync(word);
        var refused = await EditAsync(author, namesake, new { Slug = word, Body = "Kept" });

        Assert.Equal($"{word}-2", namesake.Slug);
        Assert.Equal(["Another article has this slug, or once had it."], refused.Errors);
        Assert.Equal("Kept", refused.Text("textarea"));
        Assert.Equal(word, (await EditAsync(author, moved, new { Slug = word })).Slug);
        Assert.Equal($"/en/articles/{word}", (await author.GetAsync(moved.Path)).Location);
    }

    [Fact]
    public async Task Drafts_that_take_one_title_at_once_all_get_a_slug()
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();
        var drafts = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => author.WriteAsync(draft: true)));

        var saved = await Task.WhenAll(drafts.Select(draft => EditAsync(author, draft, new { Title = title })));

        Assert.All(saved, page => Assert.Equal(title, page.Heading));
        Assert.Equal(6, saved.DistinctBy(page => page.Slug).Count());
    }

    [Fact]
    public async Task The_api_has_the_same_rules()
    {
        var (title, slug) = (Unique.Word(), Unique.Word());
        var api = await site.NewApiClientAsync();
        var draftInput = new { title = "Working", body = "b", draft = true };
        var draft = await api.SendJsonAsync(HttpMethod.Post, "/api/articles", draftInput);

        var published = await api.SendJsonAsync(HttpMethod.Put, draft.Location!, new { title, body = "b" });
        await api.SendJsonAsync(HttpMethod.Put, $"/api/articles/{title}", new { title, body = "b", slug });
        var taken = await api.SendJsonAsync(HttpMethod.Post, "/api/articles", new { title, body = "b", slug = title });
        var translated = new { title, body = "b", slug };
        var translation = await api.SendJsonAsync(HttpMethod.Post, "/api/articles?lang=es", translated);

        Assert.Equal(title, (string?)published.Json["slug"]);
        taken.AssertProblem(400, "Another article has this slug");
        Assert.EndsWith($"/api/articles/{slug}?lang=es", translation.Location);
    }

    [Fact]
    public async Task Only_its_author_translates_an_article_and_both_editions_move_together()
    {
        var slug = Unique.Word();
        var author = await site.NewAuthorAsync();
        var other = await site.NewAuthorAsync();
        var original = await author.WriteAsync();
        var link = original.Link("a[href$=translate]");

        Assert.Equal(HttpStatusCode.Forbidden, (await other.GetAsync(link)).Status);
        var refused = await other.SubmitAsync("/es/write", new { Title = "Mío", Body = "Mío", original.Slug });
        Assert.NotEmpty(refused.Errors);

        var translation = await author.SubmitAsync(link, new { Title = "Hola" });
        await EditAsync(author, original, new { Slug = slug });
        var spanish = await other.OpenAsync(translation.Path);

        Assert.Equal(($"/es/articles/{slug}", "Hola"), (spanish.Path, spanish.Heading));
        Assert.EndsWith(spanish.Path, spanish.Link("[rel=canonical]"));
        Assert.Equal(original.Heading, (await other.GetAsync(spanish.Link("link[hreflang=en]"))).Heading);
    }

    [Fact]
    public async Task A_reading_list_follows_an_article_that_moves()
    {
        var author = await site.NewAuthorAsync();
        var article = await author.WriteAsync();
        var reader = site.NewVisitor();
        await reader.SubmitAsync(article.Link("[data-read-later]"), form: "#add");

        var moved = await EditAsync(author, article, new { Slug = Unique.Word() });

        Assert.Equal(moved.Path, (await reader.GetAsync("/en/reading-list")).Link(".rows a"));
    }

    [Fact]
    public async Task Old_slugs_and_the_states_of_drafts_survive_export_and_import()
    {
        using var folder = new TempFolder();
        await using var source = new Site();
        await using var target = new Site();
        var author = await source.NewAuthorAsync();
        var article = await author.WriteAsync("Before");
        await author.WriteAsync("Working title", draft: true);
        await EditAsync(author, await author.WriteAsync("Taken back"), new { Draft = true });
        await RunAsync<Exporter>(source, exporter => exporter.ExportAsync(folder.Path));
        await EditAsync(author, article, new { Slug = "after" });
        await RunAsync<Exporter>(source, exporter => exporter.ExportAsync(folder.Path));

        using var copy = new TempFolder();
        await RunAsync<Importer>(target, importer => importer.ImportAsync(folder.Path));
        await RunAsync<Exporter>(target, exporter => exporter.ExportAsync(copy.Path));

        Assert.Equal("/en/articles/after", (await target.NewVisitor().GetAsync(article.Path)).Location);
        Assert.Contains("slug_follows_title: true", File.ReadAllText(copy["working-title.en.md"]));
        Assert.Contains("was_published: true", File.ReadAllText(copy["taken-back.en.md"]));
    }

    private static async Task RunAsync<T>(Site on, Func<T, Task> run)
    {
        await using var scope = on.Services.CreateAsyncScope();
        var report = new TransferReport(TextWriter.Null, TextWriter.Null);
        await run(ActivatorUtilities.CreateInstance<T>(scope.ServiceProvider, report));
    }

    private static Task<Page> EditAsync(Visitor author, Page article, object values) =>
        author.SubmitAsync($"/en/write/{article.Slug}", values);
}
