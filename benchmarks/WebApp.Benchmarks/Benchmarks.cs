using System.Diagnostics;
using System.Globalization;
using WebApp.Benchmarks.Data;
using WebApp.Benchmarks.Measures;

namespace WebApp.Benchmarks;

public static class Benchmarks
{
    private static readonly OrderedDictionary<string, Func<Bench, Task>> Parts = new()
    {
        ["seed"] = DataSet.SeedAllAsync,
        ["pages"] = PageThroughput.RunAsync,
        ["starter"] = Starter.RunAsync,
        ["minimal"] = Minimal.RunAsync,
        ["release"] = Release.RunAsync,
        ["scale"] = Scale.RunAsync,
        ["redis"] = WithRedis.RunAsync,
        ["writes"] = Writes.RunAsync,
        ["start"] = StartUp.RunAsync,
        ["flood"] = Flood.RunAsync,
        ["simple"] = SimpleEndpoints.RunAsync,
        ["visit"] = Visit.RunAsync,
        ["stages"] = StageCosts.RunAsync,
        ["waits"] = Waits.RunAsync,
        ["tests"] = TestRun.RunAsync,
    };

    public static async Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        if (!args.All(argument => Parts.ContainsKey(argument) || RunOptions.IsOption(argument)))
        {
            await Console.Error.WriteLineAsync($"Usage: [{string.Join("] [", Parts.Keys)}] [options]");
            await Console.Error.WriteLineAsync(RunOptions.Help);
            return 2;
        }

        var wholeRun = Stopwatch.StartNew();
        await using var bench = new Bench(new RunOptions(args));
        await bench.PrepareAsync();
        List<string[]> times = [TimeRow("Publishing", wholeRun)];

        var runsAll = !args.Any(Parts.ContainsKey);
        foreach (var (name, run) in Parts.Where(part => runsAll || args.Contains(part.Key)))
        {
            var clock = Stopwatch.StartNew();
            await run(bench);
            times.Add(TimeRow(name, clock));
        }

        Report.AllRatios();
        Report.Table("How long it took", ["Part", "Time"], [.. times, TimeRow("The whole run", wholeRun)]);
        return Report.AllLimitsAreKept ? 0 : 1;
    }

    private static string[] TimeRow(string name, Stopwatch clock) =>
        [name, $"{(int)clock.Elapsed.TotalMinutes} min {clock.Elapsed.Seconds} s"];
}
