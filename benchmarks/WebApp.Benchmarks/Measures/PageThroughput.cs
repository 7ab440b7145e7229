using WebApp.Benchmarks.Data;
using WebApp.Benchmarks.Visitors;

namespace WebApp.Benchmarks.Measures;

/// <summary>The article page in each of its states, and the other pages, beside the other contenders.</summary>
public static class PageThroughput
{
    private const string ProfilePath = "/en/profile/details/user-7";

    // The site's pages get as long as the stock template's. Half a minute in, the JIT compiler is still at work.
    private const int WarmUpSeconds = StockTemplate.WarmUpSeconds;

    public static async Task RunAsync(Bench bench)
    {
        await using var site = await bench.StartSiteAsync("thousand");
        await using var uncachedSite = await bench.StartSiteAsync("thousand", Bench.CachingOff);
        await using var tracedSite = await bench.StartSiteAsync(
            "thousand", Bench.CachingOff, "--Inspector:Enabled=true", "--Inspector:Policy=Admin");
        await using var bareServer = await bench.StartBareAsync(site);
        await using var nginxServer = await bench.StartNginxAsync();
        var stockSite = await bench.SharedStockAsync();

        var nginx = Contender.Article("nginx, from a file", nginxServer, cached: null, warmUpSeconds: 1);
        var bare = Contender.Article("Bare Kestrel", bareServer, cached: null, warmUpSeconds: 5);
        var hit = Contender.Article("Article, cache hit", site, cached: true, warmUpSeconds: 15);
        var stock = Contender.Article("Stock template", stockSite, cached: null, WarmUpSeconds);
        var uncached = Contender.Article("Article, caching off", uncachedSite, cached: false, WarmUpSeconds);
        var traced = Contender.Article("Article, caching off, traced", tracedSite, cached: false, warmUpSeconds: 30);
        var user = SignedIn("Article, signed in", site);

        var profile = CacheHit("Profile", ProfilePath);
        var vanity = CacheHit("Vanity URL", "/author7");
        var coldProfile = CachingOff("Profile", ProfilePath, "Author 7");
        var coldVanity = CachingOff("Vanity URL", "/author7", "Author 7");

        // Each of these is a full page, and must hold the newest article that belongs on it.
        var list = CachingOff("List", "/en/articles", "Article number 999<");
        var tag = CachingOff("Tag", "/en/articles?tag=series3", "Article number 997<");
        var search = CachingOff("Search", $"/en/articles?q={Content.SearchWord}", "Article number 991<");

        Contender[] articles = [nginx, bare, hit, stock, uncached, user, traced];
        Contender[] otherPages = [profile, vanity, coldProfile, coldVanity, list, tag, search];
        await Contender.RaceAsync(bench, "Pages", [.. articles, .. otherPages]);

        Report.Table(
            null,
            ["Resident memory", "Under load", "Of that, mapped files", "Peak, warm-up included"],
            [Memory("Site", site), Memory("Site, caching off", uncachedSite), Memory("Stock template", stockSite)]);

        var megabytes = Math.Max(site.LoadedMegabytes, uncachedSite.LoadedMegabytes);
        Report.Goals(
            new("Cache hit / bare Kestrel", hit.Over(bare), AtLeast: 0.8),
            new("Cache hit / stock template", hit.Over(stock), AtLeast: 12),
            new("Caching off / stock template", uncached.Over(stock), AtLeast: 2.6),
            new("Signed in / stock template", user.Over(stock), AtLeast: 1.9),
            new("List, caching off / stock template's article", list.Over(stock), AtLeast: 1.5),
            new("Tag, caching off / stock template's article", tag.Over(stock), AtLeast: 1.5),
            new("Profile, caching off / stock template's article", coldProfile.Over(stock), AtLeast: 1.5),
            new("Search, caching off / stock template's article", search.Over(stock), AtLeast: 1),
            new("Vanity URL / profile route, cached", vanity.Over(profile), AtLeast: 0.9),
            new("Vanity URL / profile route, caching off", coldVanity.Over(coldProfile), AtLeast: 0.9),
            new("Traced / not traced", traced.Over(uncached), AtLeast: 0.6),
            new("Memory under load / stock template", megabytes / stockSite.LoadedMegabytes, AtMost: 1.15));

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
