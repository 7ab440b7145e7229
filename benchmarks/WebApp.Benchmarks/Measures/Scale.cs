using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>Whether a page costs more on a site ten times the size, on each database.</summary>
public static class Scale
{
    // The first page's warm-up also compiles most of what the others run.
    private static readonly Page[] Pages =
    [
        new("Article", Content.ArticlePath, Content.ArticleTitle, WarmUpSeconds: 25),
        new("List", "/en/articles", "rel=\"next\"", WarmUpSeconds: 6),
        new("Tag", "/en/articles?tag=topic7", "rel=\"next\"", WarmUpSeconds: 4),
        new("Profile", "/en/profile/details/user-7", "Article number 7<", WarmUpSeconds: 4),
        new("Search", $"/en/articles?q={Content.SearchWord}", "rel=\"next\"", WarmUpSeconds: 4),
    ];

    public static async Task RunAsync(Bench bench)
    {
        await CompareAsync(bench, new SqliteStore(bench), goal: 0.9);

        await using var postgres = await PostgresServer.StartAsync(bench);
        await CompareAsync(bench, new PostgresStore(bench, postgres), goal: 0.8);
    }

    private static async Task CompareAsync(Bench bench, Store store, double goal)
    {
        await store.SeedAsync(DataSet.Small, DataSet.Large);
        await using var small = await store.StartSiteAsync(DataSet.Small.Name, Bench.CachingOff);
        await using var large = await store.StartSiteAsync(DataSet.Large.Name, Bench.CachingOff);

        var pairs = Pages
            .Select(page => (page.Name, Small: page.On(small, DataSet.Small), Large: page.On(large, DataSet.Large)))
            .ToList();
        var contenders = pairs.SelectMany(pair => new[] { pair.Small, pair.Large });
        await Contender.RaceAsync(bench, $"A site ten times the size on {store.Name}, caching off", [.. contenders]);

        var goals = pairs.Select(pair =>
            new Goal($"{pair.Name} on {store.Name}, large / small", pair.Large.Over(pair.Small), AtLeast: goal));
        Report.Goals([.. goals]);
    }

    private sealed record Page(string Name, string Path, string Expected, int WarmUpSeconds)
    {
        public Contender On(Server site, DataSet set) =>
            new($"{Name}, {set.Articles:N0} articles", site, Path, Expected)
            {
                Cached = false,
                WarmUpSeconds = WarmUpSeconds,
            };
    }
}
