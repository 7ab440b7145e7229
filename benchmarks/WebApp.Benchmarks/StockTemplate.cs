using Microsoft.Data.Sqlite;

namespace WebApp.Benchmarks;

/// <summary>
/// <c>dotnet new mvc --auth Individual</c>, plus compression and an article page over the same thousand articles.
/// </summary>
public static class StockTemplate
{
    public const string HomeText = "Welcome";

    /// <summary>
    /// It compiles EF Core as it goes, and then again with a profile. Measured sooner, it looks three times slower.
    /// </summary>
    public const int WarmUpSeconds = 50;

    public static Task GenerateAsync(string folder) => Shell.RunAsync(
        "dotnet", "new", "mvc", "--auth", "Individual", "--name", "Stock", "--output", folder, "--no-restore");

    public static async Task PublishAsync(Bench bench)
    {
        bench.Delete("stock-source");
        var source = bench["stock-source"];
        await GenerateAsync(source);

        var additions = Path.Combine(Bench.Repository, "benchmarks", "WebApp.Benchmarks", "StockAdditions");
        foreach (var file in Directory.GetFiles(additions, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(source, Path.GetRelativePath(additions, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        Edit("Stock.csproj", "</Project>", $"""
              <ItemGroup>
                <PackageReference Include="Markdig" Version="{Markdig.Markdown.Version}" />
              </ItemGroup>
            </Project>
            """);
        Edit("Program.cs", "var app = builder.Build();", """
            builder.Services.AddResponseCompression();
            var app = builder.Build();
            app.UseResponseCompression();
            """);
        Edit("Data/ApplicationDbContext.cs", "{", """
            {
                public DbSet<Stock.Controllers.Post> Posts => Set<Stock.Controllers.Post>();
            """);
        await Shell.RunAsync("dotnet", "publish", source, "--output", bench["stock"]);

        using var database = new SqliteConnection($"Data Source={bench["stock/app.db"]};Pooling=false");
        database.Open();
        using var copyArticles = new SqliteCommand(
            """
            PRAGMA journal_mode = WAL;
            ATTACH $site AS site;
            CREATE TABLE Posts (
                Id INTEGER PRIMARY KEY, Slug TEXT, Title TEXT, Author TEXT, PublishedAt TEXT, Body TEXT);
            INSERT INTO Posts
            SELECT a.Id, Slug, Title, DisplayName, PublishedAt, Body
            FROM site.Articles a JOIN site.AspNetUsers u ON u.Id = AuthorId;
            CREATE INDEX Posts_Slug ON Posts (Slug);
            CREATE INDEX Posts_PublishedAt ON Posts (PublishedAt);
            """, database);
        copyArticles.Parameters.AddWithValue("$site", bench["thousand/site.db"]);
        copyArticles.ExecuteNonQuery();

        void Edit(string file, string before, string after)
        {
            var text = File.ReadAllText(Path.Combine(source, file));
            if (!text.Contains(before))
            {
                throw new InvalidOperationException($"The template's {file} has changed.");
            }

            File.WriteAllText(Path.Combine(source, file), text.Replace(before, after));
        }
    }
}
