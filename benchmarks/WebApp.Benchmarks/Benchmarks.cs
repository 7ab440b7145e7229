using System.Globalization;
using WebApp.Benchmarks.Measures;

namespace WebApp.Benchmarks;

public static class Benchmarks
{
    private static readonly Dictionary<string, Func<Bench, Task>> Measures = new()
    {
        ["pages"] = PageThroughput.RunAsync,
        ["scale"] = Scale.RunAsync,
        ["start"] = StartUp.RunAsync,
        ["flood"] = Flood.RunAsync,
        ["simple"] = SimpleEndpoints.RunAsync,
        ["stages"] = StageCosts.RunAsync,
    };

    public static async Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        if (args.Except(Measures.Keys).Except(["--quick", "--reuse"]).Any())
        {
            await Console.Error.WriteLineAsync($"""
                Usage: [{string.Join("] [", Measures.Keys)}] [--quick] [--reuse]
                  --quick  Three rounds instead of five
                  --reuse  Keep the data and the other contenders from the last run
                """);
            return 2;
        }

        var bench = await Bench.PrepareAsync(quick: args.Contains("--quick"), reuse: args.Contains("--reuse"));
        foreach (var (_, measure) in Measures.Where(measure => args.Contains(measure.Key) || !args.Intersect(Measures.Keys).Any()))
        {
            await measure(bench);
        }

        return Report.Missed == 0 ? 0 : 1;
    }
}
