using Npgsql;

namespace WebApp.IntegrationTests.HouseRules;

/// <summary>
/// Opens what a release stored. Each release has a subclass, and a folder with the same users and articles.
/// That release wrote the files, through its forms and commands, and the guide's rows were then deleted to keep
/// them small. Never change them. Their key protects nothing real.
/// </summary>
/// <param name="folder">The folder beside this file.</param>
/// <param name="firstArticleId">The id that "Notes on C#" got.</param>
/// <param name="vanityUrl">The first user's vanity URL.</param>
public abstract class StoredDataTests(string folder, int firstArticleId, string vanityUrl)
{
    protected string Stored { get; } =
        Path.Combine(Repository.Root, "tests", "WebApp.IntegrationTests", "HouseRules", folder);

    [Fact]
    public async Task A_data_directory_opens_whole()
    {
        await using var site = new Site { ["Database:Provider"] = "Sqlite", ["ConnectionStrings:Database"] = null };
        File.Copy(Path.Combine(Stored, "site.db"), site.Folder["site.db"]);
        var key = Directory.GetFiles(Path.Combine(Stored, "keys")).Single();
        site.Folder.Write($"keys/{Path.GetFileName(key)}", File.ReadAllText(key));

        await AssertArticlesAsync(site);
        await AssertAccountsAsync(site);

        // Only the stored key can decrypt this cookie.
        var cookie = File.ReadAllText(Path.Combine(Stored, "flash-cookie.txt")).Trim();
        Assert.Equal("You are signed out.", (await site.NewVisitor().GetAsync("/en", ("Cookie", cookie))).Flash);
    }

    [Fact]
    public async Task A_postgresql_database_opens_whole()
    {
        using var database = new PostgresDatabase();
        await using (var connection = new NpgsqlConnection(database.ConnectionString + ";Pooling=false"))
        {
            await connection.OpenAsync();
            var dump = File.ReadAllText(Path.Combine(Stored, "postgres.sql"));
            await using var restore = new NpgsqlCommand(dump, connection);
            await restore.ExecuteNonQueryAsync();
        }

        await using var site = new Site
        {
            ["Database:Provider"] = "PostgreSql",
            ["ConnectionStrings:Database"] = database.ConnectionString,
        };

        await AssertArticlesAsync(site);
        await AssertAccountsAsync(site);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task An_export_imports_whole()
    {
        await using var site = new Site { StartsEmpty = true };

        var result = await site.RunCommandAsync("import", Path.Combine(Stored, "export"));

        Assert.True(result.ExitCode == 0, result.Output);
        Assert.Contains("3 added", result.Output);
        await AssertArticlesAsync(site);

        // A chapter gives up its id to an imported article, as this one does for version 1, and gets another.
        var chapter = await site.NewVisitor().GetAsync("/en/articles/authentication");
        Assert.Equal("en", chapter.Find(".prose").GetAttribute("lang"));
    }

    protected virtual async Task AssertArticlesAsync(Site site)
    {
        var visitor = site.NewVisitor();
        var article = await visitor.GetAsync("/en/articles/notes-on-c");

        Assert.Equal(("Notes on C#", "señal"), (article.Heading, article.Text(".prose strong")));
        Assert.Equal("First Writer", article.Text("article [rel=author]"));
        Assert.Equal("Notes on C#", (await visitor.OpenAsync($"/a/{firstArticleId}")).Heading);
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/en/articles/unfinished")).Status);
        Assert.Equal(["El año del membrillo", "Notes on C#"], await TitlesAsync("tag=orchard"));
        Assert.Equal(["Notes on C#"], await TitlesAsync("q=UseQuince"));
        Assert.Equal(["El año del membrillo"], await TitlesAsync("q=membrillo"));

        async Task<string[]> TitlesAsync(string query) =>
            (await visitor.GetAsync($"/en/articles?{query}")).Texts(".articles h2");
    }

    private async Task AssertAccountsAsync(Site site)
    {
        Assert.Equal("pears", (await site.NewVisitor().OpenAsync(vanityUrl)).Text(".profile em"));

        var first = site.NewVisitor();
        await first.LogInAsync("first@example.test");
        Assert.Equal("Admin", (await first.GetAsync("/en/admin")).Heading);
        Assert.Equal("A private draft.", (await first.GetAsync("/en/articles/unfinished")).Text("article .prose"));

        // An edit keeps the address and the date.
        var before = await first.GetAsync("/en/articles/notes-on-c");
        var after = await first.SubmitAsync("/en/write/notes-on-c", new { Body = "Edited." });
        Assert.Equal(("/en/articles/notes-on-c", "Edited."), (after.Path, after.Text("article .prose")));
        Assert.Equal(before.Find("article time").OuterHtml, after.Find("article time").OuterHtml);

        var second = site.NewVisitor();
        await second.LogInAsync("second@bücher.example");
        Assert.Equal("A new one", (await second.WriteAsync("A new one")).Heading);
    }
}
