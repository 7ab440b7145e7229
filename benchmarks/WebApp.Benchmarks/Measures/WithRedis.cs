using StackExchange.Redis;
using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>The site as a larger one is deployed: on PostgreSQL, with its cache, sessions and keys in Redis.</summary>
public static class WithRedis
{
    public static async Task RunAsync(Bench bench)
    {
        await using var postgres = await PostgresServer.StartAsync(bench);
        var store = new PostgresStore(bench, postgres);
        await store.SeedAsync(DataSet.Thousand);

        await using var redis = await Server.StartAsync(
            bench[""], url => ["redis-server", "--bind", "127.0.0.1", "--port", $"{new Uri(url).Port}", "--save", ""]);
        var address = $"127.0.0.1:{redis.Port}";
        var useRedis = $"--ConnectionStrings:Redis={address}";

        // The rounds are short, and the reader signs in before each.
        await using var site = await store.StartSiteAsync("thousand", useRedis, $"--RateLimits:SignIn={int.MaxValue}");
        await using var uncachedSite = await store.StartSiteAsync("thousand", useRedis, Bench.CachingOff);
        await using var siteWithout = await store.StartSiteAsync("thousand");
        await RequireUsedAsync(site, address);

        var hitWithout = Contender.Article("Cache hit, without Redis", siteWithout, cached: true, warmUpSeconds: 15);
        var hit = Contender.Article("Cache hit, with Redis", site, cached: true, warmUpSeconds: 15);
        var uncached = Contender.Article("Caching off, with Redis", uncachedSite, cached: false, warmUpSeconds: 25);
        var user = PageThroughput.SignedIn("Signed in, with Redis", site);

        await Contender.RaceAsync(bench, "The article on PostgreSQL and Redis", hitWithout, hit, uncached, user);
        Report.Ratios(new Ratio("Cache hit with Redis / without", hit.Over(hitWithout), Limits.Redis));
    }

    private static async Task RequireUsedAsync(Server site, string address)
    {
        // A page is stored after it is sent, so it is the second answer that comes after the store.
        await site.ExpectAsync(Content.ArticlePath, Content.ArticleTitle);
        await site.ExpectAsync(Content.ArticlePath, Content.ArticleTitle);

        await using var redis = await ConnectionMultiplexer.ConnectAsync(address);
        if (!redis.GetServer(address).Keys(pattern: "*pages*").Any())
        {
            throw new InvalidOperationException("The site kept no pages in Redis.");
        }
    }
}
