using System.Net;
using System.Text.RegularExpressions;

namespace WebApp.Benchmarks.Measures;

/// <summary>The article page in each of its states, beside the other contenders.</summary>
public static partial class PageThroughput
{
    private const string Email = "reader@example.test";
    private const string Password = "a benchmark password";

    public static async Task RunAsync(Bench bench)
    {
        await using var site = await bench.StartSiteAsync("thousand");
        await using var uncachedSite = await bench.StartSiteAsync("thousand", "--Caching:Enabled=false");
        await using var tracedSite = await bench.StartSiteAsync("thousand", "--Caching:Enabled=false", "--Inspector:Enabled=true", "--Inspector:Policy=Admin");
        await using var stockSite = await bench.StartStockAsync();
        await using var bareServer = await bench.StartBareAsync(site);
        await using var nginxServer = await bench.StartNginxAsync();

        static Contender Article(string name, Server server, bool? cached = null) =>
            new(name, server, Content.ArticlePath, Content.ArticleTitle) { Cached = cached, WarmUpSeconds = cached switch { null => 5, true => 15, false => 30 } };
        Contender nginx = Article("nginx, from a file", nginxServer), bare = Article("Bare Kestrel", bareServer), hit = Article("Article, cache hit", site, true),
            uncached = Article("Article, caching off", uncachedSite, false), traced = Article("Article, caching off, traced", tracedSite, false);

        // The template compiles EF Core as it goes, and then again with a profile. Measured sooner, it would look three times slower.
        var stock = new Contender("Stock template", stockSite, Content.ArticlePath, Content.ArticleTitle) { WarmUpSeconds = 50 };
        var signedIn = new SignedIn(site);
        var user = new Contender("Article, signed in", site, Content.ArticlePath, "Log out") { CookieFor = signedIn.CookieAsync, Cached = false, WarmUpSeconds = 30 };
        Contender profile = new("Profile, cache hit", site, "/en/profile/details/user-7", "Author 7"), vanity = new("Vanity URL, cache hit", site, "/author7", "Author 7");
        Contender coldProfile = new("Profile, caching off", uncachedSite, "/en/profile/details/user-7", "Author 7"), coldVanity = new("Vanity URL, caching off", uncachedSite, "/author7", "Author 7");

        await Contender.RaceAsync(bench, "Pages", nginx, bare, hit, stock, uncached, user, traced, profile, vanity, coldProfile, coldVanity);

        static string[] Memory(string name, Server server) => [name, $"{server.LoadedMegabytes:0} MB", $"{server.PeakMegabytes:0} MB"];
        Report.Table(null, ["Resident memory", "Under load", "Peak, warm-up included"],
            [Memory("Site", site), Memory("Site, caching off", uncachedSite), Memory("Stock template", stockSite)]);
        Report.Goals(
            new("Cache hit / bare Kestrel", hit.Over(bare), AtLeast: 0.8),
            new("Cache hit / stock template", hit.Over(stock), AtLeast: 12),
            new("Caching off / stock template", uncached.Over(stock), AtLeast: 2),
            new("Signed in / stock template", user.Over(stock), AtLeast: 1.5),
            new("Vanity URL / profile route, cached", vanity.Over(profile), AtLeast: 0.9),
            new("Vanity URL / profile route, caching off", coldVanity.Over(coldProfile), AtLeast: 0.9),
            new("Traced / not traced", traced.Over(uncached), AtLeast: 0.6),
            new("Memory under load / stock template", Math.Max(site.LoadedMegabytes, uncachedSite.LoadedMegabytes) / stockSite.LoadedMegabytes, AtMost: 1.25));
    }

    [GeneratedRegex("""name="__RequestVerificationToken" type="hidden" value="([^"]+)""")]
    private static partial Regex Token();

    /// <summary>A browser takes a renewed cookie when the site sends one. wrk cannot, so this does it before each round.</summary>
    private sealed class SignedIn(Server site)
    {
        public async Task<string> CookieAsync()
        {
            var cookies = new CookieContainer();
            using var browser = new HttpClient(new SocketsHttpHandler { CookieContainer = cookies, UseProxy = false }) { BaseAddress = new Uri(site.Url) };
            foreach (var page in new[] { "/en/account/login", "/en/account/register" })
            {
                var token = Token().Match(await browser.GetStringAsync(page)).Groups[1].Value;
                await browser.PostAsync(page, new FormUrlEncodedContent(
                    [new("Email", Email), new("Password", Password), new("DisplayName", "Reader"), new("__RequestVerificationToken", token)]));
                if (cookies.GetAllCookies().Any(cookie => cookie.Name.Contains("Identity")))
                {
                    break;
                }
            }

            return cookies.GetCookieHeader(browser.BaseAddress);
        }
    }
}
