namespace WebApp.Benchmarks.Measures;

/// <summary>Whether a page costs more on a site ten times the size.</summary>
public static class Scale
{
    private static readonly (string Name, string Path, string Expected)[] Pages =
    [
        ("Article", Content.ArticlePath, Content.ArticleTitle),
        ("List", "/en/articles", "rel=\"next\""),
        ("Tag", "/en/articles?tag=topic7", "rel=\"next\""),
        ("Profile", "/en/profile/details/user-7", "Article number 7<"),
        ("Search", $"/en/articles?q={Content.SearchWord}", "rel=\"next\""),
    ];

    public static async Task RunAsync(Bench bench)
    {
        if (!Directory.Exists(bench["large"]))
        {
            await Content.SeedAsync(bench, "small", articles: 10_000, users: 1000, allFullSize: false);
            await Content.SeedAsync(bench, "large", articles: 100_000, users: 10_000, allFullSize: false);
        }

        await using var small = await bench.StartSiteAsync("small", "--Caching:Enabled=false");
        await using var large = await bench.StartSiteAsync("large", "--Caching:Enabled=false");
        var pairs = Pages.Select(page => (
            page.Name,
            Small: new Contender($"{page.Name}, 10,000 articles", small, page.Path, page.Expected) { WarmUpSeconds = page == Pages[0] ? 20 : 6 },
            Large: new Contender($"{page.Name}, 100,000 articles", large, page.Path, page.Expected) { WarmUpSeconds = page == Pages[0] ? 20 : 6 })).ToList();

        await Contender.RaceAsync(bench, "A site ten times the size, caching off", [.. pairs.SelectMany(pair => new[] { pair.Small, pair.Large })]);
        Report.Goals([.. pairs.Select(pair => new Goal($"{pair.Name}, large / small", pair.Large.Over(pair.Small), AtLeast: 0.7))]);
    }
}
