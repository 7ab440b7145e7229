using System.Net;
using System.Text.RegularExpressions;

namespace WebApp.Benchmarks;

/// <summary>One address under load, and what a right answer from it holds.</summary>
public sealed partial class Contender(string name, Server server, string path, string expected)
{
    private readonly List<(double Rate, double P99)> _rounds = [];
    private string? _cookie;

    public string Name => name;

    /// <summary>Signs in afresh, before each round.</summary>
    public Func<Task<string>>? CookieFor { get; init; }

    /// <summary>Whether the answer must have an Age header, or must not. Null for either.</summary>
    public bool? Cached { get; init; }

    /// <summary>Long enough for the JIT compiler to finish, while it shares two cores with the load.</summary>
    public int WarmUpSeconds { get; init; } = 6;

    public IReadOnlyList<double> Rates => [.. _rounds.Select(round => round.Rate)];

    public double P99 => Report.Median(_rounds.Select(round => round.P99));

    /// <summary>Warms each up, then gives them turns, so that a slow spell of the machine falls on all alike.</summary>
    public static async Task RaceAsync(Bench bench, string title, params Contender[] contenders)
    {
        foreach (var contender in contenders)
        {
            await contender.LoadAsync(contender.WarmUpSeconds);
        }

        for (var round = 0; round < bench.Rounds; round++)
        {
            foreach (var contender in contenders)
            {
                contender._rounds.Add(await contender.LoadAsync(Bench.Seconds));
                contender.Server.NoteMemory();
                await contender.CheckAsync();
            }
        }

        Report.Table(title, ["Contender", "Requests a second (median)", "Spread", "p99"], contenders.Select(contender => new[]
        {
            contender.Name, $"{Report.Median(contender.Rates):N0}", $"{contender.Rates.Min():N0} to {contender.Rates.Max():N0}", $"{contender.P99:0.0} ms",
        }));
    }

    /// <summary>The median of the ratios within each round.</summary>
    public double Over(Contender other) => Report.Median(Rates.Zip(other.Rates, (own, theirs) => own / theirs));

    private Server Server => server;

    private async Task CheckAsync()
    {
        using var response = await server.GetAsync(path, _cookie);
        var body = await Server.ReadAsync(response);
        var compressed = response.Content.Headers.ContentType?.MediaType != "text/html" || response.Content.Headers.ContentEncoding.Contains("br");
        if (response.StatusCode != HttpStatusCode.OK || !body.Contains(expected) || !compressed || (Cached is { } cached && cached != response.Headers.Age.HasValue))
        {
            throw new InvalidOperationException($"{name} gave a wrong answer:\n{response}\n{body}");
        }
    }

    private async Task<(double Rate, double P99)> LoadAsync(int seconds)
    {
        _cookie = CookieFor is null ? null : await CookieFor();
        var output = await Shell.RunAsync("wrk",
            ["-t1", "-c32", $"-d{seconds}s", "--latency", "--timeout", "10s", "-H", $"Accept-Encoding: {Server.AcceptEncoding}", .. _cookie is null ? [] : new[] { "-H", $"Cookie: {_cookie}" }, server.Url + path]);
        var result = output.Contains("Non-2xx") || output.Contains("Socket errors") ? throw new InvalidOperationException($"{name} failed under load:\n{output}") : Figures().Match(output);
        var scale = result.Groups["unit"].Value switch { "us" => 0.001, "ms" => 1, _ => 1000 };
        return (double.Parse(result.Groups["rate"].Value), double.Parse(result.Groups["p99"].Value) * scale);
    }

    [GeneratedRegex(@"99%\s+(?<p99>[\d.]+)(?<unit>\w+).*Requests/sec:\s+(?<rate>[\d.]+)", RegexOptions.Singleline)]
    private static partial Regex Figures();
}
