using System.Diagnostics;

namespace WebApp.Benchmarks.Measures;

/// <summary>
/// How long a developer waits for the first page of a clean clone, and then for <c>throughline check</c>.
/// The clone is of the last commit, and the packages are in NuGet's cache already.
/// </summary>
public static class FirstRun
{
    public static async Task RunAsync(Bench bench)
    {
        bench.Delete("clone");
        bench.Delete("stock-clean");
        await bench.PublishIfMissingAsync("tool", "src/Throughline.Tool");

        var site = await StartUp.TimeAsync(() => CloneAndRunAsync(bench), "/en", "Start the guide");
        var stock = await StartUp.TimeAsync(() => GenerateAndRunAsync(bench), "/", StockTemplate.HomeText);
        var check = await TimeCheckAsync(bench);
        var checkAlone = await TimeCheckAsync(bench, "--no-build");

        Report.Table(
            "A developer's waits",
            ["Wait", "Time"],
            [
                Row("Site: `git clone` and `dotnet run`, to the home page", site),
                Row("Stock template: `dotnet new` and `dotnet run`, to the home page", stock),
                Row("`throughline check`, already built", check),
                Row("`throughline check --no-build`", checkAlone),
            ]);
        Report.Goals(new Goal("Clean clone to first page / stock template's", site / stock));
    }

    private static async Task<Server> CloneAndRunAsync(Bench bench)
    {
        await Shell.RunAsync("git", "clone", "--no-local", Bench.Repository, bench["clone"]);
        return await Server.StartAsync(
            bench["clone"], url => ["dotnet", "run", "--project", "src/WebApp", "--", $"--urls={url}"]);
    }

    private static async Task<Server> GenerateAndRunAsync(Bench bench)
    {
        await StockTemplate.GenerateAsync(bench["stock-clean"]);
        return await Server.StartAsync(bench["stock-clean"], url => ["dotnet", "run", "--", $"--urls={url}"]);
    }

    /// <summary>The median of three checks of the clone, in milliseconds. Each must find nothing wrong.</summary>
    private static async Task<double> TimeCheckAsync(Bench bench, params string[] options)
    {
        string[] check = [bench["tool/Throughline.Tool.dll"], "check", "--project", bench["clone/src/WebApp"]];
        List<double> times = [];
        while (times.Count < Math.Min(3, bench.Rounds))
        {
            var clock = Stopwatch.StartNew();
            await Shell.RunAsync("dotnet", [.. check, .. options]);
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        return Report.Median(times);
    }

    private static string[] Row(string name, double milliseconds) => [name, $"{milliseconds / 1000:0.0} s"];
}
