namespace Throughline.Samples.Tests;

internal sealed record Outcome(int ExitCode, string Output);

/// <summary>Does in a folder what a chapter asks of its reader: types commands, and saves and edits files.</summary>
internal sealed class Reader(string folder)
{
    /// <summary>A build process that stayed alive for the next build would keep the command's output open.</summary>
    public static Dictionary<string, string> Variables => new()
    {
        ["MSBUILDDISABLENODEREUSE"] = "1",
        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
    };

    public async Task<Outcome> TypeAsync(string line)
    {
        var words = Script.Words(line);
        if (words[0] == "throughline")
        {
            words = ["dotnet", Repository.Tool, .. words.Skip(1)];
        }

        using var command = new Command(folder, words, Variables);
        var exitCode = await command.ExitAsync();
        return new Outcome(exitCode, command.Output);
    }

    /// <summary>Types each line of a block, and fails if one of them does.</summary>
    public async Task TypeAllAsync(string block)
    {
        foreach (var line in block.Split('\n'))
        {
            var outcome = await TypeAsync(line);
            Assert.True(outcome.ExitCode == 0, $"{line}\ngave:\n{outcome.Output}");
        }
    }

    public void Save(string file, string text)
    {
        var path = Path.Combine(folder, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }

    public void Edit(string file, string before, string after)
    {
        var text = File.ReadAllText(Path.Combine(folder, file));
        Assert.Contains(before, text);
        Save(file, text.Replace(before, after));
    }

    public void Delete(string file) => File.Delete(Path.Combine(folder, file));
}
