using System.Net;
using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks;

/// <summary>One address under load, and what a right answer from it holds.</summary>
public sealed class Contender(string name, Server server, string path, string expected)
{
    private readonly List<Round> _rounds = [];
    private string? _cookie;

    /// <summary>Signs in afresh, before each round.</summary>
    public Func<Task<string>>? CookieFor { get; init; }

    /// <summary>Other work for the server, which goes on during each round until it is told to stop.</summary>
    public Func<CancellationToken, Task>? Meanwhile { get; init; }

    /// <summary>Whether the answer must have an Age header, or must not. Null for either.</summary>
    public bool? Cached { get; init; }

    /// <summary>Long enough for the JIT compiler to finish, while it shares two cores with the load.</summary>
    public int WarmUpSeconds { get; init; } = 6;

    /// <summary>Short, so that the machine's speed has drifted little between two contenders.</summary>
    public int RoundSeconds { get; init; } = 1;

    /// <summary>Requests a second, in each round.</summary>
    public IEnumerable<double> Rates => _rounds.Select(round => round.Rate);

    /// <summary>The article page, as a visitor reads it.</summary>
    public static Contender Article(string name, Server server, bool? cached, int warmUpSeconds) =>
        new(name, server, Content.ArticlePath, Content.ArticleTitle) { Cached = cached, WarmUpSeconds = warmUpSeconds };

    /// <summary>Warms each up, then gives them turns, so that a slow spell of the machine falls on all alike.</summary>
    public static async Task RaceAsync(Bench bench, string title, params Contender[] contenders)
    {
        foreach (var contender in contenders)
        {
            await contender.LoadAsync(bench.IsTrial ? 1 : contender.WarmUpSeconds);
        }

        for (var round = 0; round < bench.Rounds; round++)
        {
            foreach (var contender in contenders)
            {
                await contender.RunRoundAsync(bench);
            }
        }

        string[] columns = ["Contender", "Requests a second (median)", "Spread", "p99"];
        Report.Table(title, columns, contenders.Select(contender => contender.Row()));
    }

    /// <summary>The median of the ratios within each round.</summary>
    public double Over(Contender other) => Report.MedianRatio(Rates, other.Rates);

    private string[] Row() =>
    [
        name,
        $"{Report.Median(Rates):N0}",
        Report.Spread(Rates),
        $"{Report.Median(_rounds.Select(round => round.P99)):0.0} ms",
    ];

    private async Task RunRoundAsync(Bench bench)
    {
        var round = await LoadAsync(RoundSeconds);
        if (round.Rate == 0 && !bench.IsTrial)
        {
            // Any ratio over it would keep its limit.
            throw new InvalidOperationException($"{name} answered nothing in a whole round.");
        }

        _rounds.Add(round);
        server.NoteRound();
        await CheckAsync();
    }

    private async Task CheckAsync()
    {
        using var response = await server.GetAsync(path, _cookie);
        var body = await Server.ReadAsync(response);
        var headers = response.Content.Headers;

        var isThePage = response.StatusCode == HttpStatusCode.OK && body.Contains(expected);
        var isHtml = headers.ContentType?.MediaType == "text/html";
        var isCompressedIfHtml = !isHtml || headers.ContentEncoding.Contains("br");
        var isCachedAsExpected = Cached is null || Cached == response.Headers.Age.HasValue;
        if (!isThePage || !isCompressedIfHtml || !isCachedAsExpected)
        {
            throw new InvalidOperationException($"{name} gave a wrong answer:\n{response}\n{body}");
        }
    }

    private async Task<Round> LoadAsync(int seconds)
    {
        _cookie = CookieFor is null ? null : await CookieFor();

        using var stop = new CancellationTokenSource();
        var otherWork = Meanwhile?.Invoke(stop.Token) ?? Task.CompletedTask;
        try
        {
            return await Wrk.RunAsync(server.Url + path, seconds, _cookie);
        }
        finally
        {
            await stop.CancelAsync();
            await otherWork;
        }
    }
}
