namespace WebApp.Benchmarks.Measures;

/// <summary>The app that <c>dotnet new throughline --starter</c> makes, beside the stock template.</summary>
public static class Starter
{
    private const string HomePath = "/en";
    private const string HomeText = "Your site is running.";

    public static async Task RunAsync(Bench bench)
    {
        if (!Directory.Exists(bench["starter"]))
        {
            await PublishAsync(bench);
        }

        await RaceAsync(bench);
        await StartUp.CompareAsync(
            bench,
            "Starter",
            Limits.StarterStartUp,
            own: () => StartUp.TimeAsync(() => StartAsync(bench), HomePath, HomeText),
            stock: () => StartUp.TimeAsync(bench.StartStockAsync, "/", StockTemplate.HomeText));
    }

    private static async Task RaceAsync(Bench bench)
    {
        await using var site = await StartAsync(bench);
        await using var uncachedSite = await StartAsync(bench, Bench.CachingOff);
        var stockSite = await bench.SharedStockAsync();

        var stock = new Contender("Stock template", stockSite, "/", StockTemplate.HomeText)
        {
            WarmUpSeconds = stockSite.IsWarm ? 15 : StockTemplate.WarmUpSeconds,
        };
        var shipped = new Contender("Starter, as shipped", site, HomePath, HomeText)
        {
            Cached = true,
            WarmUpSeconds = 10,
        };
        var uncached = new Contender("Starter, caching off", uncachedSite, HomePath, HomeText)
        {
            Cached = false,
            WarmUpSeconds = 25,
        };

        await Contender.RaceAsync(bench, "The starter's home page", stock, shipped, uncached);
        Report.Ratios(
            new("Starter's home page, as shipped / stock template's", shipped.Over(stock), Limits.StarterHome),
            new("Starter's home page, caching off / stock template's", uncached.Over(stock)));
    }

    private static async Task PublishAsync(Bench bench)
    {
        await bench.GenerateAsync("starter-source", "--starter", "Starter");
        await Shell.RunAsync("dotnet", "publish", bench["starter-source/src/Starter"], "--output", bench["starter"]);
    }

    private static Task<Server> StartAsync(Bench bench, params string[] settings) =>
        Server.StartAsync(bench["starter"], url => ["dotnet", "Starter.dll", $"--urls={url}", .. settings]);
}
