using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>Requests that are all different, as from a crawler, while visitors keep reading one page.</summary>
public static class Flood
{
    private const int Batches = 10;
    private const int BatchSize = 20_000;

    // Misses, misses that the caches would like to store, and hits in disguise.
    private static readonly Func<int, string>[] Paths =
    [
        n => $"/nobody{n}",
        n => $"/en/articles/missing-{n}",
        n => $"/en/articles?tag=unknown{n}",
        n => $"/en/articles?q=word{n}",
        n => $"/en/articles/article-{n % 1000}?utm_source={n}",
        n => $"/es/profile/details/user-{n % 100}?page=1&n={n}",
        n => $"/robots.txt?n={n}",
        n => $"/{MixCase("en/articles", n >> 3)}/article-{n % 997}",
    ];

    public static async Task RunAsync(Bench bench)
    {
        await using var site = await bench.StartSiteAsync("thousand");
        (await site.GetAsync(Content.ArticlePath)).Dispose();
        List<(double Megabytes, double HotHits)> samples = [];
        for (var batch = 0; batch < Batches; batch++)
        {
            var hits = 0;
            var crawlers = new ParallelOptions { MaxDegreeOfParallelism = 16 };
            await Parallel.ForAsync(batch * BatchSize, (batch + 1) * BatchSize, crawlers, async (n, _) =>
            {
                var encodings = $"{(n % 3 == 0 ? "gzip" : "br")}, x-{n};q=0.1";
                using var response = await site.GetAsync(Paths[n % Paths.Length](n), acceptEncoding: encodings);
                if ((int)response.StatusCode is not (200 or 404))
                {
                    throw new InvalidOperationException($"The flood got {response}");
                }

                if (n % 200 == 0)
                {
                    using var hot = await site.GetAsync(Content.ArticlePath);
                    Interlocked.Add(ref hits, hot.Headers.Age.HasValue ? 1 : 0);
                }
            });
            samples.Add((site.ResidentMegabytes, hits / (BatchSize / 200.0)));
        }

        var rows = samples.Select((sample, batch) =>
            new[] { $"{(batch + 1) * BatchSize:N0}", $"{sample.Megabytes:0} MB", $"{sample.HotHits:0%}" });
        Report.Table("200,000 distinct requests", ["After", "Resident memory", "Hot page from the cache"], rows);

        var lastThird = samples[^3..].Average(sample => sample.Megabytes);
        var middleThird = samples[^6..^3].Average(sample => sample.Megabytes);
        Report.Ratios(
            new("Memory, last third / middle third", lastThird / middleThird, Limits.FloodMemoryGrowth),
            new("Hot page's hit rate", samples.Average(sample => sample.HotHits), Limits.FloodHitRate));
    }

    /// <summary>Each bit that is set makes one letter a capital.</summary>
    private static string MixCase(string text, int bits) =>
        string.Concat(text.Select((letter, at) => (bits >> at & 1) == 1 ? char.ToUpperInvariant(letter) : letter));
}
