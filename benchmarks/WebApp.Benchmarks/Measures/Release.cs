using Microsoft.Data.Sqlite;
using WebApp.Benchmarks.Data;
using WebApp.Benchmarks.Visitors;

namespace WebApp.Benchmarks.Measures;

/// <summary>Today's site beside the last release. Each has the same data, settings and warm-up.</summary>
internal static class Release
{
    private const string Old = Sources.LastRelease;

    // The first page with caching off also compiles most of what the later ones run.
    private static readonly Page[] Pages =
    [
        new("Cache hit", Content.ArticlePath, Content.ArticleTitle, WarmUpSeconds: 10) { IsCached = true },
        new("Caching off", Content.ArticlePath, Content.ArticleTitle, WarmUpSeconds: 30),
        new("Signed in", Content.ArticlePath, "Log out", WarmUpSeconds: 8) { IsSignedIn = true },
        new("List", "/en/articles", "Article number 999<", WarmUpSeconds: 4),
        new("Tag", "/en/articles?tag=series3", "Article number 997<", WarmUpSeconds: 4),
        new("Profile", "/en/profile/details/user-7", "Author 7", WarmUpSeconds: 4),
        new("Search", $"/en/articles?q={Content.SearchWord}", "Article number 991<", WarmUpSeconds: 4),
    ];

    public static async Task RunAsync(Bench bench)
    {
        if (!Directory.Exists(bench["release"]))
        {
            await PublishAsync(bench);
        }

        var store = new SqliteStore(bench);
        await store.CopyAsync(DataSet.Thousand.Name, "today-data");
        await store.CopyAsync(DataSet.Thousand.Name, "release-data");
        UndoNewerMigration(bench["release-data/site.db"]);

        await using var cached = await bench.StartSiteAsync("today-data");
        await using var uncached = await bench.StartSiteAsync("today-data", Writes.Settings);
        await using var oldCached = await bench.StartBuildAsync("release", "release-data");
        await using var oldUncached = await bench.StartBuildAsync("release", "release-data", Writes.Settings);

        var today = Pages.Select(page => page.On("today", cached, uncached)).ToList();
        var before = Pages.Select(page => page.On(Old, oldCached, oldUncached)).ToList();
        var inPairs = today.Zip(before).SelectMany(pair => new[] { pair.First, pair.Second });
        await Contender.RaceAsync(bench, $"Today's pages, and those of {Old}", [.. inPairs]);
        var results = Pages
            .Select((page, n) => new Rates(page.Name, [.. today[n].Rates], [.. before[n].Rates]))
            .ToList();

        // The saves come last, because their articles would take over the list.
        results.Add(await RaceSavesAsync(bench, uncached, oldUncached));

        Report.Table(null, ["A second", "Today", "Spread", Old, "Spread", "Ratio"], results.Select(Row));
        Report.Ratios([.. results.Select(OverSlowestRound)]);
    }

    private static string[] Row(Rates rates) =>
    [
        rates.Name,
        $"{Report.Median(rates.Today):N0}",
        Report.Spread(rates.Today),
        $"{Report.Median(rates.Before):N0}",
        Report.Spread(rates.Before),
        $"{Report.MedianRatio(rates.Today, rates.Before):0.00}",
    ];

    private static Ratio OverSlowestRound(Rates rates) => new(
        $"{rates.Name}, today's median / slowest round of {Old}",
        Report.Median(rates.Today) / rates.Before.Min(),
        Limits.LastRelease);

    private static async Task<Rates> RaceSavesAsync(Bench bench, Server site, Server oldSite)
    {
        var authors = await Writes.StartAuthorsAsync(site);
        var oldAuthors = await Writes.StartAuthorsAsync(oldSite);

        var warmUpSeconds = bench.IsTrial ? 1 : 10;
        await SaveAsync(authors, warmUpSeconds);
        await SaveAsync(oldAuthors, warmUpSeconds);

        var rates = new Rates("Saves", [], []);
        for (var round = 0; round < bench.Rounds; round++)
        {
            rates.Today.Add(await SaveAsync(authors, seconds: 1));
            rates.Before.Add(await SaveAsync(oldAuthors, seconds: 1));
        }

        authors.ForEach(author => author.Dispose());
        oldAuthors.ForEach(author => author.Dispose());
        return rates;
    }

    /// <returns>Saves a second.</returns>
    private static async Task<double> SaveAsync(List<Author> authors, int seconds)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        var rate = await Writes.SaveUntilAsync(authors, stop.Token);
        if (authors.Any(author => author.Failures > 0))
        {
            throw new InvalidOperationException("A save failed.");
        }

        return rate;
    }

    private static async Task PublishAsync(Bench bench)
    {
        bench.Delete("release-source");
        var source = Directory.CreateDirectory(bench["release-source"]).FullName;
        await Shell.RunAsync("git", "-C", Bench.Repository, "archive", "--output", bench["release.tar"], Old);
        await Shell.RunAsync("tar", "--extract", "--file", bench["release.tar"], "--directory", source);
        await Shell.RunAsync("dotnet", "publish", Path.Combine(source, "src/WebApp"), "--output", bench["release"]);
    }

    /// <summary>The site refuses a database that has a migration which it does not know.</summary>
    private static void UndoNewerMigration(string file)
    {
        using var database = new SqliteConnection($"Data Source={file};Pooling=false");
        database.Open();
        using var undo = new SqliteCommand(
            """
            DROP TABLE CacheEntries;
            DELETE FROM __EFMigrationsHistory WHERE MigrationId GLOB '*_CacheEntries';
            """, database);
        undo.ExecuteNonQuery();
    }

    /// <summary>Requests or saves a second, in each round.</summary>
    private sealed record Rates(string Name, List<double> Today, List<double> Before);

    private sealed record Page(string Name, string Path, string Expected, int WarmUpSeconds)
    {
        public bool IsCached { get; init; }

        public bool IsSignedIn { get; init; }

        public Contender On(string version, Server cached, Server uncached)
        {
            var site = IsCached ? cached : uncached;
            return new($"{Name}, {version}", site, Path, Expected)
            {
                Cached = IsCached,
                CookieFor = IsSignedIn ? () => Account.FreshCookieAsync(site) : null,
                WarmUpSeconds = WarmUpSeconds,
            };
        }
    }
}
