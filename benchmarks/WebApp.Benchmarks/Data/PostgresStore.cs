using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Benchmarks.Data;

/// <summary>Keeps each data set in a database of its own.</summary>
public sealed class PostgresStore(Bench bench, PostgresServer server) : Store
{
    public override string Name => "PostgreSQL";

    public override Task<Server> StartSiteAsync(string data, params string[] settings) => bench.StartSiteAsync(
        "postgres-site-files",
        ["--Database:Provider=PostgreSql", $"--ConnectionStrings:Database={server.ConnectionTo(data)}", .. settings]);

    public override async Task CopyAsync(string data, string copy)
    {
        await DropAsync(copy);
        await server.RunAsync($"CREATE DATABASE {copy} TEMPLATE {data}");
    }

    protected override async Task<bool> HoldsAsync(string data) =>
        await server.RunAsync($"SELECT 1 FROM pg_database WHERE datname = '{data}'") is not null;

    protected override async Task CreateEmptyAsync(string data)
    {
        await DropAsync(data);
        await server.RunAsync($"CREATE DATABASE {data}");
    }

    protected override Task RenameAsync(string data, string name) =>
        server.RunAsync($"ALTER DATABASE {data} RENAME TO {name}");

    protected override SiteDb Open(string data)
    {
        var options = new DbContextOptionsBuilder<PostgresDb>();
        options.UseNpgsql($"{server.ConnectionTo(data)};Pooling=false;Command Timeout=0");
        return new PostgresDb(options.Options);
    }

    // The site's trigger would put ten million rows into the key one by one. This adds the same rows,
    // and builds the key afterwards.
    protected override Task AddCopiesAsync(SiteDb db, DataSet set)
    {
        var sql = $"""
            BEGIN;
            SET LOCAL work_mem = '256MB';
            SET LOCAL maintenance_work_mem = '1GB';
            ALTER TABLE "SearchTexts" DISABLE TRIGGER index_search_text;
            {Copies.Sql(db, set, date: "model.\"PublishedAt\" + copy.later * interval '1 second'")}

            TRUNCATE "SearchTerms";
            ALTER TABLE "SearchTerms" DROP CONSTRAINT "SearchTerms_pkey";
            INSERT INTO "SearchTerms" ("Place", "Term")
            SELECT "ArticleId", unnest(string_to_array("AllTerms", ' ')) FROM "SearchTexts";
            INSERT INTO "SearchTerms" ("Place", "Term")
            SELECT ("TitleRank"::bigint << 32) + "ArticleId", unnest(string_to_array("TitleTerms", ' '))
            FROM "SearchTexts";
            ALTER TABLE "SearchTerms" ADD PRIMARY KEY ("Term", "Place");
            ALTER TABLE "SearchTexts" ENABLE TRIGGER index_search_text;
            COMMIT;
            """;
        return db.Database.ExecuteSqlRawAsync(sql);
    }

    // The site only analyzes. The server would vacuum within a minute, and so in the middle of a round.
    protected override Task TidyAsync(SiteDb db) => db.Database.ExecuteSqlRawAsync("VACUUM ANALYZE");

    private async Task DropAsync(string data) => await server.RunAsync($"DROP DATABASE IF EXISTS {data} WITH (FORCE)");
}
