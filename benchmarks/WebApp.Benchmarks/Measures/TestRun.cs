namespace WebApp.Benchmarks.Measures;

/// <summary>A plain <c>dotnet test</c> in a fresh clone, of the last commit and of the last release.</summary>
internal static class TestRun
{
    public static async Task RunAsync(Bench bench)
    {
        var today = new Timed("Today", () => TimeAsync(bench, "HEAD"));
        var release = new Timed(Sources.LastRelease, () => TimeAsync(bench, Sources.LastRelease));

        await Timed.RaceAsync("`dotnet test` in a fresh clone", warmUps: 0, rounds: 1, today, release);
        Report.Ratios(new Ratio($"`dotnet test`, today / {Sources.LastRelease}", today.Over(release)));
    }

    private static async Task<double> TimeAsync(Bench bench, string commit)
    {
        // The first clone only puts the packages into NuGet's cache.
        await bench.CloneAsync("tested", commit);
        await Shell.RunAsync("dotnet", "restore", bench["tested"]);
        await bench.CloneAsync("tested", commit);

        await using var terminal = new Terminal();
        return await terminal.TimeAsync(bench["tested"], ["dotnet", "test"], expected: "Passed!");
    }
}
