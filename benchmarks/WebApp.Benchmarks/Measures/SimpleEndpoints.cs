namespace WebApp.Benchmarks.Measures;

/// <summary>Three endpoints in the style of the TechEmpower benchmarks, where the pipeline is nearly all the work there is.</summary>
public static class SimpleEndpoints
{
    public static async Task RunAsync(Bench bench)
    {
        // The rate limiter still counts every request, but never refuses one.
        await using var site = await bench.StartSiteAsync("thousand", "--Demo:Enabled=true", $"--RateLimits:Api={int.MaxValue}");
        await using var bare = await bench.StartBareAsync(site);
        var pairs = new[] { ("Plaintext", "plaintext", "Hello, World!"), ("JSON", "json", "{\"message\":\"Hello, World!\"}"), ("Single query", "db", "\"title\":") }
            .Select(test => (
                Name: test.Item1,
                Bare: new Contender($"{test.Item1}, bare Kestrel", bare, $"/api/demo/{test.Item2}", test.Item3),
                Site: new Contender($"{test.Item1}, whole pipeline", site, $"/api/demo/{test.Item2}", test.Item3) { Cached = false, WarmUpSeconds = 12 }))
            .ToList();

        await Contender.RaceAsync(bench, "Plaintext, JSON and a single query", [.. pairs.SelectMany(pair => new[] { pair.Bare, pair.Site })]);
        Report.Table(null, ["Whole pipeline / bare Kestrel", "Ratio"], pairs.Select(pair => new[] { pair.Name, $"{pair.Site.Over(pair.Bare):0.00}" }));
    }
}
