using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>Whether a page costs more on a site ten times the size, on each database.</summary>
public static class Scale
{
    private const string SearchPath = $"/en/articles?q={Content.SearchWord}";

    // The first page's warm-up also compiles most of what the others run.
    private static readonly Page[] Pages =
    [
        new("Article", Content.ArticlePath, Content.ArticleTitle, Limits.LargeSqliteArticle, WarmUpSeconds: 25),
        new("List", "/en/articles", "rel=\"next\"", Limits.LargeSqliteList, WarmUpSeconds: 6),
        new("Tag", "/en/articles?tag=topic7", "rel=\"next\"", Limits.LargeSqliteTag, WarmUpSeconds: 4),
        new("Profile", "/en/profile/details/user-7", "Article number 7<", Limits.LargeSqliteProfile, WarmUpSeconds: 4),
        new("Search", SearchPath, "rel=\"next\"", Limits.LargeSqliteSearch, WarmUpSeconds: 4),
    ];

    public static async Task RunAsync(Bench bench)
    {
        await CompareAsync(bench, new SqliteStore(bench), page => page.SqliteLimit);

        await using var postgres = await PostgresServer.StartAsync(bench);
        await CompareAsync(bench, new PostgresStore(bench, postgres), _ => Limits.LargePostgres);
    }

    private static async Task CompareAsync(Bench bench, Store store, Func<Page, Limit> limitOf)
    {
        await store.SeedAsync(DataSet.Small, DataSet.Large);
        await using var small = await store.StartSiteAsync(DataSet.Small.Name, Bench.CachingOff);
        await using var large = await store.StartSiteAsync(DataSet.Large.Name, Bench.CachingOff);

        var pairs = Pages
            .Select(page => (Page: page, Small: page.On(small, DataSet.Small), Large: page.On(large, DataSet.Large)))
            .ToList();
        var contenders = pairs.SelectMany(pair => new[] { pair.Small, pair.Large });
        await Contender.RaceAsync(bench, $"A site ten times the size on {store.Name}, caching off", [.. contenders]);

        var ratios = pairs.Select(pair => new Ratio(
            $"{pair.Page.Name} on {store.Name}, large / small", pair.Large.Over(pair.Small), limitOf(pair.Page)));
        Report.Ratios([.. ratios]);
    }

    private sealed record Page(string Name, string Path, string Expected, Limit SqliteLimit, int WarmUpSeconds)
    {
        public Contender On(Server site, DataSet set) =>
            new($"{Name}, {set.Articles:N0} articles", site, Path, Expected)
            {
                Cached = false,
                WarmUpSeconds = WarmUpSeconds,
            };
    }
}
