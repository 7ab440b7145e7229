namespace WebApp.Benchmarks;

/// <summary>One thing that somebody waits for.</summary>
/// <param name="time">Does it once, checks the result, and returns the milliseconds that it took.</param>
internal sealed class Timed(string name, Func<Task<double>> time)
{
    private readonly List<double> _times = [];

    public string Name => name;

    /// <summary>Gives them turns, so that a slow spell of the machine falls on all alike.</summary>
    public static async Task RaceAsync(string title, int warmUps, int rounds, params Timed[] contenders)
    {
        for (var round = 0; round < warmUps + rounds; round++)
        {
            foreach (var contender in contenders)
            {
                await contender.RunAsync(isWarmUp: round < warmUps);
            }
        }

        Report.Table(title, ["Contender", "Median", "Spread"], contenders.Select(contender => contender.Row()));
    }

    /// <summary>The median of the ratios within each round.</summary>
    public double Over(Timed other) => Report.MedianRatio(_times, other._times);

    private async Task RunAsync(bool isWarmUp)
    {
        var milliseconds = await time();
        if (!isWarmUp)
        {
            _times.Add(milliseconds);
        }
    }

    private string[] Row() =>
        [name, $"{Report.Median(_times) / 1000:0.00} s", $"{_times.Min() / 1000:0.00} to {_times.Max() / 1000:0.00}"];
}
