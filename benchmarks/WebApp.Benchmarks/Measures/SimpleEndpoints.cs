namespace WebApp.Benchmarks.Measures;

/// <summary>
/// Three endpoints in the style of the TechEmpower benchmarks, where the pipeline is nearly all the work there is.
/// </summary>
public static class SimpleEndpoints
{
    private static readonly Endpoint[] Endpoints =
    [
        new("Plaintext", "/api/demo/plaintext", "Hello, World!", WarmUpSeconds: 12),
        new("JSON", "/api/demo/json", "{\"message\":\"Hello, World!\"}", WarmUpSeconds: 6),
        new("Single query", "/api/demo/db", "\"title\":", WarmUpSeconds: 30, Limits.PipelineOnSingleQuery),
    ];

    public static async Task RunAsync(Bench bench)
    {
        // The rate limiter still counts every request, but never refuses one.
        await using var site = await bench.StartSiteAsync(
            "thousand", "--Demo:Enabled=true", $"--RateLimits:Api={int.MaxValue}");
        await using var bare = await bench.StartBareAsync(site);

        var pairs = Endpoints
            .Select(endpoint => (endpoint.Name, endpoint.Limit, Bare: endpoint.OnBare(bare), Site: endpoint.On(site)))
            .ToList();
        var contenders = pairs.SelectMany(pair => new[] { pair.Bare, pair.Site });
        await Contender.RaceAsync(bench, "Plaintext, JSON and a single query", [.. contenders]);

        var ratios = pairs.Select(pair =>
            new Ratio($"{pair.Name}, whole pipeline / bare Kestrel", pair.Site.Over(pair.Bare), pair.Limit));
        Report.Ratios([.. ratios]);
    }

    private sealed record Endpoint(string Name, string Path, string Expected, int WarmUpSeconds, Limit? Limit = null)
    {
        public Contender OnBare(Server bare) => new($"{Name}, bare Kestrel", bare, Path, Expected);

        public Contender On(Server site) =>
            new($"{Name}, whole pipeline", site, Path, Expected) { Cached = false, WarmUpSeconds = WarmUpSeconds };
    }
}
