using WebApp.Benchmarks.Data;
using WebApp.Benchmarks.Visitors;

namespace WebApp.Benchmarks.Measures;

/// <summary>The article page in each of its states, and the other pages, beside the other contenders.</summary>
public static class PageThroughput
{
    private const string ProfilePath = "/en/profile/details/user-7";

    // The site's pages get as long as the stock template's. Half a minute in, the JIT compiler is still at work.
    private const int WarmUpSeconds = StockTemplate.WarmUpSeconds;

    // A cache hit runs far less code, so it needs a shorter warm-up.
    private const int HitSeconds = 15;

    public static async Task RunAsync(Bench bench)
    {
        await using var site = await bench.StartSiteAsync("thousand");
        await using var uncachedSite = await bench.StartSiteAsync("thousand", Bench.CachingOff);
        await using var tracedSite = await bench.StartSiteAsync(
            "thousand", Bench.CachingOff, "--Inspector:Enabled=true", "--Inspector:Policy=Admin");
        await using var bareServer = await bench.StartBareAsync(site);
        await using var nginxServer = await bench.StartNginxAsync();
        await using var middlewareServer = await bench.StartStockMiddlewareAsync();
        await Replay.RequireSameAnswerAsync(site, middlewareServer);
        var stockSite = await bench.SharedStockAsync();

        var nginx = Contender.Article("nginx, from a file", nginxServer, cached: null, warmUpSeconds: 1);
        var bare = Contender.Article("Bare Kestrel", bareServer, cached: null, warmUpSeconds: 5);
        var middleware = Contender.Article("Stock middleware, cache hit", middlewareServer, cached: true, HitSeconds);
        var hit = Contender.Article("Article, cache hit", site, cached: true, HitSeconds);
        var stock = Contender.Article("Stock template", stockSite, cached: null, WarmUpSeconds);
        var uncached = Contender.Article("Article, caching off", uncachedSite, cached: false, WarmUpSeconds);
        var traced = Contender.Article("Article, caching off, traced", tracedSite, cached: false, WarmUpSeconds);
        var user = SignedIn("Article, signed in", site);

        var profile = CacheHit("Profile", ProfilePath);
        var vanity = CacheHit("Vanity URL", "/author7");
        var coldProfile = CachingOff("Profile", ProfilePath, "Author 7");
        var coldVanity = CachingOff("Vanity URL", "/author7", "Author 7");

        // Each of these is a full page, and must hold the newest article that belongs on it.
        var list = CachingOff("List", "/en/articles", "Article number 999<");
        var tag = CachingOff("Tag", "/en/articles?tag=series3", "Article number 997<");
        var search = CachingOff("Search", $"/en/articles?q={Content.SearchWord}", "Article number 991<");

        Contender[] articles = [nginx, bare, middleware, hit, stock, uncached, user, traced];
        Contender[] otherPages = [profile, vanity, coldProfile, coldVanity, list, tag, search];
        await Contender.RaceAsync(bench, "Pages", [.. articles, .. otherPages]);

        Report.Table(
            null,
            ["Resident memory", "Under load", "Of that, mapped files", "Peak, warm-up included"],
            [Memory("Site", site), Memory("Site, caching off", uncachedSite), Memory("Stock template", stockSite)]);

        var megabytes = Math.Max(site.LoadedMegabytes, uncachedSite.LoadedMegabytes);
        Report.Ratios(
            new("Cache hit / bare Kestrel", hit.Over(bare)),
            new("Cache hit / stock middleware alone", hit.Over(middleware), Limits.OwnCodeOnCacheHit),
            new("Cache hit / stock template", hit.Over(stock), Limits.CacheHit),
            new("Caching off / stock template", uncached.Over(stock), Limits.CachingOff),
            new("Signed in / stock template", user.Over(stock), Limits.SignedIn),
            new("List, caching off / stock template's article", list.Over(stock), Limits.List),
            new("Tag, caching off / stock template's article", tag.Over(stock), Limits.Tag),
            new("Profile, caching off / stock template's article", coldProfile.Over(stock), Limits.Profile),
            new("Search, caching off / stock template's article", search.Over(stock), Limits.Search),
            new("Vanity URL / profile route, cached", vanity.Over(profile), Limits.VanityUrlCached),
            new("Vanity URL / profile route, caching off", coldVanity.Over(coldProfile), Limits.VanityUrlCachingOff),
            new("Traced / not traced", traced.Over(uncached), Limits.Tracing),
            new("Memory under load / stock template", megabytes / stockSite.LoadedMegabytes, Limits.Memory));

        Contender CacheHit(string page, string path) =>
            new($"{page}, cache hit", site, path, "Author 7") { WarmUpSeconds = 3 };

        Contender CachingOff(string page, string path, string expected) =>
            new($"{page}, caching off", uncachedSite, path, expected) { Cached = false };
    }

    /// <summary>The article page for a user, which no cache holds.</summary>
    public static Contender SignedIn(string name, Server site) => new(name, site, Content.ArticlePath, "Log out")
    {
        CookieFor = () => Account.FreshCookieAsync(site),
        Cached = false,
        WarmUpSeconds = WarmUpSeconds,
    };

    private static string[] Memory(string name, Server server) =>
        [name, $"{server.LoadedMegabytes:0} MB", $"{server.FileMegabytes:0} MB", $"{server.PeakMegabytes:0} MB"];
}
