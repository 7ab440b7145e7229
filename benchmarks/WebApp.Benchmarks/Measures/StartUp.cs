using System.Diagnostics;
using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>From starting the process to the whole first page, on a database that already exists.</summary>
public static class StartUp
{
    public static Task RunAsync(Bench bench) => CompareAsync(
        bench,
        "Site",
        own: () => TimeAsync(() => bench.StartSiteAsync("thousand"), Content.ArticlePath, Content.ArticleTitle),
        stock: () => TimeAsync(bench.StartStockAsync, Content.ArticlePath, Content.ArticleTitle));

    /// <summary>Times the two in turns.</summary>
    public static async Task CompareAsync(Bench bench, string name, Func<Task<double>> own, Func<Task<double>> stock)
    {
        List<double> ownTimes = [];
        List<double> stockTimes = [];
        for (var round = 0; round < bench.Rounds; round++)
        {
            ownTimes.Add(await own());
            stockTimes.Add(await stock());
        }

        Report.Table(
            $"{name}: start to first page",
            ["Contender", "Median", "Spread"],
            [Row(name, ownTimes), Row("Stock template", stockTimes)]);
        var ratio = Report.MedianRatio(ownTimes, stockTimes);
        Report.Goals(new Goal($"{name}'s start-up / stock template's", ratio, AtMost: 1));
    }

    /// <returns>Milliseconds.</returns>
    public static async Task<double> TimeAsync(Func<Task<Server>> start, string path, string expected)
    {
        var clock = Stopwatch.StartNew();
        await using var server = await start();
        await server.ExpectAsync(path, expected);
        return clock.Elapsed.TotalMilliseconds;
    }

    private static string[] Row(string name, List<double> times) =>
        [name, $"{Report.Median(times):N0} ms", Report.Spread(times)];
}
