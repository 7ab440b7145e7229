namespace WebApp.Benchmarks.Data;

/// <summary>The size of a made-up site.</summary>
/// <param name="AllFullSize">Otherwise only the article that is measured has 8 KB, and the rest 1 KB.</param>
public sealed record DataSet(string Name, int Articles, int Users, bool AllFullSize)
{
    public static readonly DataSet Thousand = new("thousand", Articles: 1000, Users: 100, AllFullSize: true);
    public static readonly DataSet Small = new("small", Articles: 10_000, Users: 1000, AllFullSize: false);
    public static readonly DataSet Large = new("large", Articles: 100_000, Users: 10_000, AllFullSize: false);

    /// <summary>Seeds all that any part needs. A part that runs alone seeds its own.</summary>
    public static async Task SeedAllAsync(Bench bench)
    {
        await new SqliteStore(bench).SeedAsync(Thousand, Small, Large);

        await using var postgres = await PostgresServer.StartAsync(bench);
        await new PostgresStore(bench, postgres).SeedAsync(Thousand, Small, Large);
    }
}
