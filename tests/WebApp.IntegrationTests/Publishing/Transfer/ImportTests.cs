using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;
using WebApp.Transfer;

namespace WebApp.IntegrationTests.Transfer;

public sealed class ImportTests(Site site) : IClassFixture<Site>, IDisposable
{
    private readonly TempFolder _files = new();
    private readonly string _slug = Unique.Word();

    [Theory]
    [InlineData(65001, "\r\n")]
    [InlineData(1200, "\n")]
    [InlineData(1252, "\r")]
    public async Task A_file_is_read_however_it_was_saved(int codePage, string newLine)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        _files.Write(
            $"deep/{_slug}.Markdown",
            Post("title: Año €", "Uno\ndós").ReplaceLineEndings(newLine),
            encoding);
        await ImportAsync(site);
        var article = Assert.Single(await StoredAsync(site, _slug));
        Assert.Equal(("Año €", "Uno\ndós", SiteUser.HouseId), (article.Title, article.Body, article.AuthorId));
    }

    [Fact]
    public async Task A_second_run_changes_nothing_and_a_changed_file_updates_its_page()
    {
        _files.Write($"{_slug}.md", Post("title: First\ntags: a b"));
        await ImportAsync(site);
        var version = (await StoredAsync(site, _slug))[0].Version;
        Assert.Equal("First", (await site.NewVisitor().GetAsync($"/en/articles/{_slug}")).Heading);

        Assert.Contains("0 added, 0 updated, 1 unchanged", await ImportAsync(site));
        Assert.Equal(version, Assert.Single(await StoredAsync(site, _slug)).Version);

        _files.Write($"{_slug}.md", Post("title: Second\ntags: b c"));
        Assert.Contains("0 added, 1 updated", await ImportAsync(site));
        Assert.Equal("Second", (await site.NewVisitor().GetAsync($"/en/articles/{_slug}")).Heading);
    }

    [Fact]
    public async Task An_edit_made_on_the_site_is_replaced_only_by_a_newer_file_and_with_a_warning()
    {
        var author = await site.NewAuthorAsync();
        var file = _files.Write($"{_slug}.md", Post($"title: Imported\nauthor: {author.Email}"));
        await ImportAsync(site);
        await author.SubmitAsync($"/en/write/{_slug}", new { Title = "Edited" });

        Assert.Matches($@"Refused: .*{_slug}\.md: .*edited on the site", await ImportAsync(site));
        Assert.Equal("Edited", Assert.Single(await StoredAsync(site, _slug)).Title);

        File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddMinutes(1));
        Assert.Matches($@"Warning: .*{_slug}\.md: It replaces", await ImportAsync(site));
        Assert.Equal("Imported", Assert.Single(await StoredAsync(site, _slug)).Title);
    }

    [Fact]
    public async Task An_article_keeps_its_id_if_that_is_free_and_later_ones_count_on_from_it()
    {
        await using var fresh = new Site();
        var author = await fresh.NewAuthorAsync();
        var taken = Assert.Single(await StoredAsync(fresh, (await author.WriteAsync()).Slug)).Id;
        _files.Write($"{_slug}-a.md", Post("title: None"));
        _files.Write($"{_slug}-b.md", Post($"title: Taken\narticle_id: {taken}"));
        _files.Write($"{_slug}-c.md", Post($"title: Next\narticle_id: {taken + 1}"));
        _files.Write($"{_slug}-d.md", Post("title: Free\narticle_id: 5000"));

        Assert.Matches(@"(?s)-b\.md: Another article has the id.*4 added", await ImportAsync(fresh));

        Assert.Equal("Free", (await author.GetAsync("/a/5000")).Heading);
        Assert.InRange(Assert.Single(await StoredAsync(fresh, (await author.WriteAsync()).Slug)).Id, 5001, 5010);
    }

    [Fact]
    public async Task A_slug_that_is_taken_is_refused_by_name()
    {
        var theirs = await (await site.NewAuthorAsync()).WriteAsync(body: "Theirs.");
        _files.Write("a.md", Post($"title: A\nslug: {_slug}"));
        _files.Write("b.md", Post($"title: B\nslug: {_slug}"));
        _files.Write("c.md", Post($"title: C\nslug: {theirs.Slug}"));
        var output = await ImportAsync(site);
        Assert.Matches(@"b\.md: .*belongs to .*a\.md", output);
        Assert.Matches(@"c\.md: .*another author", output);
        Assert.Equal("A", Assert.Single(await StoredAsync(site, _slug)).Title);
        Assert.Equal("Theirs.", Assert.Single(await StoredAsync(site, theirs.Slug)).Body);
    }

    [Fact]
    public async Task A_later_file_in_another_language_makes_both_translations()
    {
        _files.Write($"{_slug}.md", Post("title: One"));
        await ImportAsync(site);
        _files.Write("otro.md", Post($"title: Uno\nslug: {_slug}\nlang: es-ES"));
        await ImportAsync(site);
        Assert.Equal(
            [("en", true), ("es", true)],
            (await StoredAsync(site, _slug)).Select(article => (article.Language, article.IsTranslated)));
    }

    [Fact]
    public async Task The_house_account_keeps_a_strangers_draft_until_they_register()
    {
        var name = Unique.Word();
        _files.Write($"{_slug}.md", Post($"title: Mine\nauthor: {name}\npublished: false"));
        Assert.Contains("house account", await ImportAsync(site));
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync($"/en/articles/{_slug}")).Status);

        var author = await site.NewAuthorAsync(name);
        await ImportAsync(site);
        Assert.Equal("Mine", (await author.GetAsync($"/en/articles/{_slug}")).Heading);
    }

    [Fact]
    public async Task An_export_comes_back_whole_on_an_empty_site_and_spares_other_files()
    {
        await using Site first = new(), second = new();
        var author = await first.NewAuthorAsync(Unique.Word());
        await author.WriteAsync(_slug, "\n\n---\ntitle: no\n---\n  ", "c#, two words");
        await author.WriteAsync(_slug, "A draft.", draft: true);
        await author.WriteAsync(_slug, "Withheld.");
        await author.SubmitAsync("/en/account/manage", new { Bio = "Two\n\n*lines*" });
        await first.ExecuteSqlAsync("""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE""");
        await first.ExecuteSqlAsync(
            """UPDATE "Articles" SET "IsDraft" = TRUE, "IsWithheld" = TRUE WHERE "Body" = 'Withheld.'""");

        var notes = _files.Write($"{_slug}.en.md", "My notes.");
        Assert.Contains(
            "2 exported, 1 refused",
            await RunAsync<Exporter>(first, exporter => exporter.ExportAsync(_files.Path)));
        Assert.Equal("My notes.", File.ReadAllText(notes));
        File.Delete(notes);
        Assert.Contains(
            "3 exported, 0 refused",
            await RunAsync<Exporter>(first, exporter => exporter.ExportAsync(_files.Path)));

        Assert.Contains("3 unchanged", await ImportAsync(first));
        Assert.Contains("3 added", await ImportAsync(second));
        Assert.Equal(
            (await StoredAsync(first, _slug)).Select(Describe),
            (await StoredAsync(second, _slug)).Select(Describe));

        static string Describe(Article a) => string.Join(
            '|',
            a.Id, a.Slug, a.Language, a.Title, a.Body, string.Join(',', a.Tags), a.IsDraft, a.IsWithheld,
            a.PublishedAt.Ticks / 10_000, a.UpdatedAt.Ticks / 10_000,
            a.AuthorId, a.Author.Email, a.Author.DisplayName, a.Author.VanityUrl, a.Author.Bio, a.Author.IsSuspended);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_command_carries_on_past_refused_files_and_then_fails()
    {
        site.StartServer();
        _files.Write("a.md", "+++\ntitle = 'T\n+++\nText.");
        _files.Write("b.md", new string('x', 1_000_001));
        _files.Write($"z/{_slug}.md", Post("title: Good"));
        var result = await site.RunCommandAsync("import", _files.Path);
        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"a\.md: .*TOML", result.Output);
        Assert.Matches(@"b\.md: .*1 MB", result.Output);
        Assert.Contains("1 added, 0 updated, 0 unchanged, 2 refused", result.Output);
    }

    public void Dispose() => _files.Dispose();

    private static string Post(string yaml, string body = "Text.") => $"---\n{yaml}\n---\n\n{body}";

    private Task<string> ImportAsync(Site target) =>
        RunAsync<Importer>(target, importer => importer.ImportAsync(_files.Path));

    private static async Task<string> RunAsync<T>(Site target, Func<T, Task> run)
    {
        await using var scope = target.Services.CreateAsyncScope();
        await using var output = new StringWriter();
        await run(ActivatorUtilities.CreateInstance<T>(scope.ServiceProvider, new TransferReport(output, output)));
        return output.ToString();
    }

    private static async Task<List<Article>> StoredAsync(Site target, string slug)
    {
        await using var scope = target.Services.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<SiteDb>().Articles.Include(article => article.Author)
            .Where(article => article.Slug.StartsWith(slug))
            .OrderBy(article => article.Slug)
            .ThenBy(article => article.Language)
            .ToListAsync();
    }
}
