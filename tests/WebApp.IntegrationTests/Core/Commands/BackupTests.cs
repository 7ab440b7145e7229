using Microsoft.Data.Sqlite;

namespace WebApp.IntegrationTests.Commands;

[Trait("Speed", "Slow")]
public sealed class BackupTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_backup_taken_during_writes_is_whole()
    {
        Assert.SkipWhen(site["Database:Provider"] == "PostgreSql", "The backup is of SQLite.");
        using var folder = new TempFolder();
        var author = await site.NewAuthorAsync();
        var earlier = await author.WriteAsync(tags: "backup");

        var backup = site.RunCommandAsync("backup", folder["site.db"]);
        for (var i = 0; i < 5000 && !backup.IsCompleted; i++)
        {
            Assert.Equal(HttpStatusCode.OK, (await author.WriteAsync(body: "Meanwhile.", tags: "backup")).Status);
        }

        var result = await backup;
        Assert.True(result.ExitCode == 0, result.Output);
        Assert.Equal([folder["site.db"]], Directory.GetFiles(folder.Path));
        await using (var copy = new SqliteConnection($"Data Source={folder["site.db"]};Pooling=false"))
        {
            copy.Open();
            using var check = copy.CreateCommand();
            check.CommandText = """
                SELECT (SELECT * FROM pragma_integrity_check) || ' '
                    || ((SELECT count(*) FROM TagEntries WHERE Tag = 'backup') - count(*))
                FROM Articles WHERE Body = 'Meanwhile.'
                """;
            Assert.Equal("ok 1", check.ExecuteScalar());
        }

        await using var restored = new Site { ["Data:Directory"] = folder.Path };
        Assert.Equal(earlier.Heading, (await restored.NewVisitor().GetAsync(earlier.Path)).Heading);
    }

    [Fact]
    public async Task A_backup_never_replaces_the_live_database()
    {
        site.StartServer();
        var result = await site.RunCommandAsync("backup", site.Folder["site.db"]);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(site["Database:Provider"] == "PostgreSql" ? "pg_dump" : "in use", result.Output);
    }
}
