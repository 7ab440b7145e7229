using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Benchmarks.Data;

/// <summary>Keeps each data set in a folder of its own, which is the site's data directory.</summary>
public sealed class SqliteStore(Bench bench) : Store
{
    public override string Name => "SQLite";

    public override Task<Server> StartSiteAsync(string data, params string[] settings) =>
        bench.StartSiteAsync(data, settings);

    public override async Task CopyAsync(string data, string copy)
    {
        bench.Delete(copy);
        await Shell.RunAsync("cp", "--archive", bench[data], bench[copy]);
    }

    protected override Task<bool> HoldsAsync(string data) => Task.FromResult(Directory.Exists(bench[data]));

    protected override Task CreateEmptyAsync(string data)
    {
        // The site makes the folder.
        bench.Delete(data);
        return Task.CompletedTask;
    }

    protected override Task RenameAsync(string data, string name)
    {
        Directory.Move(bench[data], bench[name]);
        return Task.CompletedTask;
    }

    protected override SiteDb Open(string data)
    {
        var options = new DbContextOptionsBuilder<SqliteDb>();
        options.UseSqlite($"Data Source={bench[data]}/site.db;Pooling=false");
        return new SqliteDb(options.Options);
    }

    // FTS5 writes a new part of its index whenever a row id is lower than the last, which with the site's
    // trigger is once for each article. So the trigger is set aside, and the same rows are added in order.
    protected override async Task AddCopiesAsync(SiteDb db, DataSet set)
    {
        var createTrigger = await db.Database
            .SqlQuery<string>($"SELECT sql AS Value FROM sqlite_schema WHERE name = 'ArticleSearch_Insert'")
            .SingleAsync();
        var sql = $"""
            BEGIN;
            DROP TRIGGER ArticleSearch_Insert;
            {Copies.Sql(db, set, date: "datetime(model.PublishedAt, copy.later || ' seconds')")}

            INSERT INTO ArticleSearch (ArticleSearch) VALUES ('delete-all');
            INSERT INTO ArticleSearch (rowid, Terms) SELECT ArticleId, AllTerms FROM SearchTexts ORDER BY 1;
            INSERT INTO ArticleSearch (rowid, Terms)
            SELECT (TitleRank << 32) + ArticleId, TitleTerms FROM SearchTexts ORDER BY 1;
            {createTrigger};
            COMMIT;
            """;
        await db.Database.ExecuteSqlRawAsync(sql);
    }

    protected override Task TidyAsync(SiteDb db) =>
        db.Database.ExecuteSqlRawAsync("INSERT INTO ArticleSearch (ArticleSearch) VALUES ('optimize')");
}
