using System.Text;

namespace WebApp.Benchmarks.Data;

/// <summary>Made-up text. Its words have a natural spread, so it compresses as prose does.</summary>
public sealed class Prose(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>Markdown of that many bytes, with headings, links, lists and code.</summary>
    public string Markdown(int size, string extraWord = "")
    {
        var text = new StringBuilder($"{Words(20)} {extraWord}.\n\n");
        while (text.Length < size)
        {
            text.Append($"## {Words(3)}\n\n");
            text.Append($"{Words(40)} **{Words(2)}** {Words(20)} ");
            text.Append($"[{Words(2)}](https://example.com/{Word()}) {Words(30)}.\n\n");
            text.Append(_random.Next(2) == 0 ? List() : Code());
            text.Append($"{Words(50)}.\n\n");
        }

        return text.ToString(0, size);
    }

    public string Words(int count) => string.Join(' ', Enumerable.Range(0, count).Select(_ => Word()));

    private string List() => $"- {Words(8)}\n- {Words(8)} `{Word()}`\n\n";

    private string Code() => $"```csharp\nvar {Word()} = await client.GetAsync(\"/{Word()}\"); // {Words(4)}\n```\n\n";

    private string Word()
    {
        var letters = new Random((int)Math.Pow(3000, _random.NextDouble()));
        return new string(letters.GetItems<char>("eeettaaooiinnsshrdlcumwfgypb", letters.Next(2, 9)));
    }
}
