namespace WebApp.Benchmarks.Measures;

/// <summary>
/// The home page of <c>dotnet new throughline --minimal</c> with caching off, and the same page in the stock template.
/// </summary>
internal static class Minimal
{
    private const string HomePath = "/en";
    private const string StockPath = "/things-to-try";

    // The view component reads this name from the database.
    private const string Expected = "Ada Lovelace";

    public static async Task RunAsync(Bench bench)
    {
        if (!Directory.Exists(bench["minimal"]))
        {
            await PublishAsync(bench);
        }

        await using var app = await Server.StartAsync(
            bench["minimal"], url => ["dotnet", "Minimal.dll", $"--urls={url}"]);
        var stockSite = await bench.SharedStockAsync();
        await RequireSameSizeAsync(app, stockSite);

        var stock = new Contender("Stock template", stockSite, StockPath, Expected)
        {
            Cached = false,
            WarmUpSeconds = stockSite.IsWarm ? 20 : StockTemplate.WarmUpSeconds,
        };
        var minimal = new Contender("Minimal app, caching off", app, HomePath, Expected)
        {
            Cached = false,
            WarmUpSeconds = StockTemplate.WarmUpSeconds,
        };

        await Contender.RaceAsync(bench, "The minimal app's home page", stock, minimal);
        Report.Ratios(
            new Ratio("Minimal app's page, caching off / stock template's", minimal.Over(stock), Limits.MinimalHome));
    }

    private static async Task PublishAsync(Bench bench)
    {
        await bench.GenerateAsync("minimal-source", "--minimal", "Minimal");
        var project = bench["minimal-source/src/Minimal"];
        Sources.Edit(Path.Combine(project, "Program.cs"), "app.UseOutputCache();", "");
        await Shell.RunAsync("dotnet", "publish", project, "--output", bench["minimal"]);
    }

    /// <summary>The stock template's page is a copy, which could fall behind the real one.</summary>
    private static async Task RequireSameSizeAsync(Server app, Server stockSite)
    {
        var page = await Server.Client.GetStringAsync(app.Url + HomePath);
        var copy = await Server.Client.GetStringAsync(stockSite.Url + StockPath);
        if (Math.Abs(page.Length - copy.Length) > page.Length / 10)
        {
            throw new InvalidOperationException($"These pages should be within a tenth in size:\n{page}\n{copy}");
        }
    }
}
