using Microsoft.Data.Sqlite;

namespace WebApp.Benchmarks;

/// <summary>
/// <c>dotnet new mvc --auth Individual</c>, plus compression, an article page over the same thousand articles,
/// and the minimal app's home page.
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
                public DbSet<Stock.Controllers.Profile> Profiles => Set<Stock.Controllers.Profile>();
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
            CREATE TABLE Profiles (Id INTEGER PRIMARY KEY, UserId TEXT, VanityName TEXT, DisplayName TEXT);
            INSERT INTO Profiles VALUES (1, NULL, 'ada', 'Ada Lovelace');
            """, database);
        copyArticles.Parameters.AddWithValue("$site", bench["thousand/site.db"]);
        copyArticles.ExecuteNonQuery();

        void Edit(string file, string before, string after) => Sources.Edit(Path.Combine(source, file), before, after);
    }
}
