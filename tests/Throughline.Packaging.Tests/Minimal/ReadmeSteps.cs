using System.Text.RegularExpressions;

namespace Throughline.Packaging.Tests;

/// <summary>Does what the minimal app's README says under "Bring the features into your own app".</summary>
/// <param name="minimal">The minimal app's folder.</param>
/// <param name="target">An empty folder for the new app.</param>
internal sealed partial class ReadmeSteps(string minimal, string target)
{
    public async Task FollowAsync()
    {
        var readme = await File.ReadAllTextAsync(Path.Combine(minimal, "README.md"));
        var section = readme.Split("## Bring the features into your own app")[1];

        foreach (Match step in Step().Matches(section))
        {
            var words = step.Groups["words"].Value;
            var code = step.Groups["code"].Value;
            if (words.StartsWith("Copy", StringComparison.Ordinal))
            {
                Copy(Quoted(words), Quoted(step.Groups["list"].Value));
            }
            else if (step.Groups["language"].Value == "sh")
            {
                await RunAsync(code);
            }
            else
            {
                Edit(words, code);
            }
        }
    }

    private void Copy(string[] quoted, string[] paths)
    {
        var (source, oldName, newName) = (Path.Combine(minimal, quoted[0]), quoted[1], quoted[2]);
        foreach (var path in paths.Select(path => Path.Combine(source, path)))
        {
            var files = File.Exists(path) ? [path] : Directory.GetFiles(path, "*", SearchOption.AllDirectories);
            foreach (var file in files)
            {
                var copy = Path.Combine(target, Path.GetRelativePath(source, file));
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                File.WriteAllText(copy, File.ReadAllText(file).Replace(oldName, newName));
            }
        }
    }

    private async Task RunAsync(string commands)
    {
        foreach (var command in commands.Split('\n'))
        {
            var words = command.Split(' ');
            var start = Command.Describe(words[0], words[1..]);
            start.WorkingDirectory = target;
            start.Environment["NuGetAudit"] = "false";
            var result = await Command.RunAsync(start);
            Assert.True(result.ExitCode == 0, $"{command}\n{result.Output}");
        }
    }

    // "In `file`, above `line`, add:", "In `file`, replace `line` with:",
    // or "In `file`, replace the lines from `first` to `last` with:".
    private void Edit(string words, string code)
    {
        var quoted = Quoted(words);
        var file = Path.Combine(target, quoted[0]);
        var lines = File.ReadAllLines(file).ToList();
        var first = lines.FindIndex(line => line.Trim() == quoted[1]);
        var last = lines.FindIndex(line => line.Trim() == quoted[^1]);
        Assert.True(first >= 0 && last >= first, $"The new app has no such line: {words}");

        if (words.Contains(", replace "))
        {
            lines.RemoveRange(first, last - first + 1);
        }

        lines.Insert(first, code);
        File.WriteAllLines(file, lines);
    }

    private static string[] Quoted(string text) => [.. text.Split('`').Where((_, index) => index % 2 == 1)];

    // A line of words, and then a block of code or a list.
    [GeneratedRegex(@"(?<words>.+)\n\n(```(?<language>\w+)\n(?<code>[^`]+)\n```|(?<list>(- .+\n)+))")]
    private static partial Regex Step();
}
