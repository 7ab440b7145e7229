using System.Diagnostics;

namespace WebApp.Benchmarks.Measures;

/// <summary>From starting the process to the whole article page, on a database that already exists.</summary>
public static class StartUp
{
    public static async Task RunAsync(Bench bench)
    {
        List<double> site = [], stock = [];
        for (var round = 0; round <= 2 * bench.Rounds; round++)
        {
            site.Add(await TimeAsync(() => bench.StartSiteAsync("thousand")));
            stock.Add(await TimeAsync(bench.StartStockAsync));
        }

        static string[] Row(string name, List<double> times) => [name, $"{Report.Median(times):N0} ms", $"{times.Min():N0} to {times.Max():N0}"];
        Report.Table("Start to first page", ["Contender", "Median", "Spread"], [Row("Site", site), Row("Stock template", stock)]);
        Report.Goals(new Goal("Start-up / stock template", Report.Median(site.Zip(stock, (own, theirs) => own / theirs)), AtMost: 1));
    }

    private static async Task<double> TimeAsync(Func<Task<Server>> start)
    {
        var clock = Stopwatch.StartNew();
        await using var server = await start();
        using var response = await server.GetAsync(Content.ArticlePath);
        return (await Server.ReadAsync(response)).Contains(Content.ArticleTitle) ? clock.Elapsed.TotalMilliseconds : throw new InvalidOperationException($"Wrong first page: {response}");
    }
}
