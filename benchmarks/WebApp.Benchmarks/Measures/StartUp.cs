using System.Diagnostics;
using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>From starting the process to the whole first page, on a database that already exists.</summary>
public static class StartUp
{
    public static Task RunAsync(Bench bench) => CompareAsync(
        bench,
        "Site",
        Limits.SiteStartUp,
        own: () => TimeAsync(() => bench.StartSiteAsync("thousand"), Content.ArticlePath, Content.ArticleTitle),
        stock: () => TimeAsync(bench.StartStockAsync, Content.ArticlePath, Content.ArticleTitle));

    /// <summary>Times the two in turns.</summary>
    public static async Task CompareAsync(
        Bench bench, string name, Limit limit, Func<Task<double>> own, Func<Task<double>> stock)
    {
        var ownStart = new Timed(name, own);
        var stockStart = new Timed("Stock template", stock);
        await Timed.RaceAsync($"{name}: start to first page", warmUps: 0, bench.Rounds, ownStart, stockStart);
        Report.Ratios(new Ratio($"{name}'s start-up / stock template's", ownStart.Over(stockStart), limit));
    }

    /// <returns>Milliseconds.</returns>
    public static async Task<double> TimeAsync(Func<Task<Server>> start, string path, string expected)
    {
        var clock = Stopwatch.StartNew();
        await using var server = await start();
        await server.ExpectAsync(path, expected);
        return clock.Elapsed.TotalMilliseconds;
    }
}
