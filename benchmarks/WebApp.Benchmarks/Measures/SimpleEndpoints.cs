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
        new("Single query", "/api/demo/db", "\"title\":", WarmUpSeconds: 30, AtLeast: 0.4),
    ];

    public static async Task RunAsync(Bench bench)
    {
        // The rate limiter still counts every request, but never refuses one.
        await using var site = await bench.StartSiteAsync(
            "thousand", "--Demo:Enabled=true", $"--RateLimits:Api={int.MaxValue}");
        await using var bare = await bench.StartBareAsync(site);

        var pairs = Endpoints
            .Select(endpoint => (endpoint.Name, endpoint.AtLeast, Bare: endpoint.OnBare(bare), Site: endpoint.On(site)))
            .ToList();
        var contenders = pairs.SelectMany(pair => new[] { pair.Bare, pair.Site });
        await Contender.RaceAsync(bench, "Plaintext, JSON and a single query", [.. contenders]);

        var goals = pairs.Select(pair =>
            new Goal($"{pair.Name}, whole pipeline / bare Kestrel", pair.Site.Over(pair.Bare), pair.AtLeast));
        Report.Goals([.. goals]);
    }

    private sealed record Endpoint(string Name, string Path, string Expected, int WarmUpSeconds, double? AtLeast = null)
    {
        public Contender OnBare(Server bare) => new($"{Name}, bare Kestrel", bare, Path, Expected);

        public Contender On(Server site) =>
            new($"{Name}, whole pipeline", site, Path, Expected) { Cached = false, WarmUpSeconds = WarmUpSeconds };
    }
}
