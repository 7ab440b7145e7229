using System.Diagnostics;
using WebApp.Benchmarks.Data;
using WebApp.Benchmarks.Visitors;

namespace WebApp.Benchmarks.Measures;

/// <summary>What is left for readers while authors save without pause, on each database.</summary>
public static class Writes
{
    private const int Authors = 20;
    private const string Copy = "written";

    // The rate limiter still counts every request, but never refuses one.
    internal static readonly string[] Settings =
    [
        Bench.CachingOff,
        $"--RateLimits:SignIn={int.MaxValue}",
        $"--RateLimits:Registration={int.MaxValue}",
        $"--RateLimits:Writes={int.MaxValue}",
    ];

    public static async Task RunAsync(Bench bench)
    {
        await MeasureAsync(bench, new SqliteStore(bench));

        await using var postgres = await PostgresServer.StartAsync(bench);
        await MeasureAsync(bench, new PostgresStore(bench, postgres));
    }

    private static async Task MeasureAsync(Bench bench, Store store)
    {
        await store.SeedAsync(DataSet.Thousand);
        await store.CopyAsync(DataSet.Thousand.Name, Copy);
        await using var site = await store.StartSiteAsync(Copy, Settings);

        var authors = await StartAuthorsAsync(site);
        List<double> saveRates = [];
        var alone = Contender.Article("Reads alone", site, cached: false, warmUpSeconds: 20);
        var beside = new Contender($"Reads while {Authors} save", site, Content.ArticlePath, Content.ArticleTitle)
        {
            Cached = false,
            WarmUpSeconds = 35,

            // The saves take a moment to reach their steady rate.
            RoundSeconds = 2,
            Meanwhile = async stop => saveRates.Add(await SaveUntilAsync(authors, stop)),
        };
        await Contender.RaceAsync(bench, $"Reads and saves on {store.Name}, caching off", alone, beside);
        authors.ForEach(author => author.Dispose());

        var rates = saveRates.TakeLast(bench.Rounds).ToList();
        var saves = authors.Sum(author => author.Saves);
        var failures = authors.Sum(author => author.Failures);
        Report.Table(
            null,
            ["Saves a second (median)", "Spread", "Saved, warm-up included", "Failed"],
            [[$"{Report.Median(rates):N0}", Report.Spread(rates), $"{saves:N0}", $"{failures:N0}"]]);
        var readsKept = beside.Over(alone);
        Report.Ratios(
            new($"Reads while {Authors} authors save / reads alone, {store.Name}", readsKept, Limits.ReadsBesideSaves),
            new($"Failed saves, {store.Name}", failures, Limits.FailedSaves));
    }

    internal static async Task<List<Author>> StartAuthorsAsync(Server site)
    {
        List<Author> authors = [];
        for (var number = 0; number < Authors; number++)
        {
            authors.Add(await Author.StartAsync(site, number));
        }

        return authors;
    }

    /// <returns>Saves a second.</returns>
    internal static async Task<double> SaveUntilAsync(List<Author> authors, CancellationToken stop)
    {
        var before = authors.Sum(author => author.Saves);
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(authors.Select(author => author.SaveUntilAsync(stop)));
        var rate = (authors.Sum(author => author.Saves) - before) / clock.Elapsed.TotalSeconds;

        // After a failure, nobody knows which text the article should have. That limit is broken already.
        await Task.WhenAll(authors.Where(author => author.Failures == 0).Select(author => author.CheckAsync()));
        return rate;
    }
}
