using System.Text.RegularExpressions;

namespace WebApp.Benchmarks;

/// <param name="Rate">Requests a second.</param>
/// <param name="P99">In milliseconds.</param>
public sealed record Round(double Rate, double P99);

/// <summary>Runs the load generator and reads its report.</summary>
public static partial class Wrk
{
    public static async Task<Round> RunAsync(string url, int seconds, string? cookie)
    {
        List<string> arguments = ["-t1", "-c32", $"-d{seconds}s", "--latency", "--timeout", "10s"];
        arguments.AddRange("-H", $"Accept-Encoding: {Server.AcceptEncoding}");
        if (cookie is not null)
        {
            arguments.AddRange("-H", $"Cookie: {cookie}");
        }

        var output = await Shell.RunAsync("wrk", [.. arguments, url]);
        if (output.Contains("Non-2xx") || output.Contains("Socket errors"))
        {
            throw new InvalidOperationException($"A contender failed under load:\n{output}");
        }

        var figures = Figures().Match(output).Groups;
        var milliseconds = figures["unit"].Value switch
        {
            "us" => 0.001,
            "ms" => 1,
            _ => 1000,
        };
        return new Round(double.Parse(figures["rate"].Value), double.Parse(figures["p99"].Value) * milliseconds);
    }

    [GeneratedRegex(@"99%\s+(?<p99>[\d.]+)(?<unit>\w+).*Requests/sec:\s+(?<rate>[\d.]+)", RegexOptions.Singleline)]
    private static partial Regex Figures();
}
