using WebApp.Benchmarks.Data;
using WebApp.Benchmarks.Visitors;

namespace WebApp.Benchmarks.Measures;

/// <summary>The bytes of a first visit, and of a repeat visit.</summary>
public static class Visit
{
    public static async Task RunAsync(Bench bench)
    {
        await using var site = await bench.StartSiteAsync("thousand");
        var (first, repeat) = await VisitTwiceAsync(site);
        var (stockFirst, stockRepeat) = await VisitTwiceAsync(await bench.SharedStockAsync());

        Report.Table(
            "The bytes of a visit to the article",
            ["Visit", "Requests", "Headers", "Bodies", "In all"],
            [
                Row("Site, first", first),
                Row("Site, repeat", repeat),
                Row("Stock template, first", stockFirst),
                Row("Stock template, repeat", stockRepeat),
            ]);
        Report.Ratios(
            new("Bytes of a first visit / stock template's", (double)first.Bytes / stockFirst.Bytes),
            new("Bytes of a repeat visit / stock template's", (double)repeat.Bytes / stockRepeat.Bytes));
    }

    private static async Task<(Traffic First, Traffic Repeat)> VisitTwiceAsync(Server server)
    {
        var browser = new Browser(server);
        var first = await browser.VisitAsync(Content.ArticlePath, Content.ArticleTitle);
        var repeat = await browser.VisitAsync(Content.ArticlePath, Content.ArticleTitle);
        return (first, repeat);
    }

    private static string[] Row(string name, Traffic traffic) =>
        [name, $"{traffic.Requests}", $"{traffic.HeaderBytes:N0}", $"{traffic.BodyBytes:N0}", $"{traffic.Bytes:N0}"];
}
