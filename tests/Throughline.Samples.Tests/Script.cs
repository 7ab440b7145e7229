using System.Text.RegularExpressions;

namespace Throughline.Samples.Tests;

internal sealed record Block(string Language, string Text);

/// <param name="Answer">The <c>http</c> block after a request. Null if the step is a <c>log</c> block.</param>
internal sealed record ScriptStep(string Text, string? Answer);

/// <summary>What a chapter tells its reader to type, and says will come back.</summary>
internal sealed partial class Script
{
    public const string Host = "localhost:5090";

    public Script(GuideArticle chapter)
    {
        var all = FencedBlock().Matches(chapter.Body)
            .Select(match => new Block(match.Groups[1].Value, match.Groups[2].Value.Trim()))
            .ToList();
        AllBlocks = all;
        Blocks = all.FindAll(block => block.Language is "sh" or "http" or "log");

        var run = Blocks.Find(block => block.Text.StartsWith("dotnet run samples/", StringComparison.Ordinal));
        Assert.True(run is not null, $"{chapter.Slug} does not say how to run its sample.");
        var words = Words(run.Text);
        Assert.Equal($"samples/{chapter.SampleFile}", words[2]);
        Arguments = [.. words.Skip(3).Where(word => word != "--")];

        for (var i = 0; i < all.Count; i++)
        {
            var next = all.ElementAtOrDefault(i + 1);
            if (IsRequest(all[i]) && next?.Language == "http")
            {
                Assert.Contains(Host, all[i].Text);
                Steps.Add(new ScriptStep(all[i].Text, next.Text));
            }
            else if (all[i].Language == "log")
            {
                Steps.Add(new ScriptStep(all[i].Text, Answer: null));
            }
        }
    }

    /// <summary>Every fenced block, including code and quoted output.</summary>
    public List<Block> AllBlocks { get; }

    public List<Block> Blocks { get; }

    public string[] Arguments { get; }

    public List<ScriptStep> Steps { get; } = [];

    public string FirstRequest => Steps.First(step => step.Answer is not null).Text;

    /// <summary>The text of each block that is marked with this language.</summary>
    public List<string> TextsOf(string language) =>
        [.. AllBlocks.Where(block => block.Language == language).Select(block => block.Text)];

    /// <summary>Splits a command as every shell would: at spaces, except between double quotes.</summary>
    public static string[] Words(string command) =>
        [.. Word().Matches(command).Select(word => word.Value.Replace("\"", ""))];

    private static bool IsRequest(Block block) =>
        block.Language == "sh" && block.Text.StartsWith("curl ", StringComparison.Ordinal);

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedBlock();

    [GeneratedRegex("""(?:"[^"]*"|[^\s"])+""")]
    private static partial Regex Word();
}
