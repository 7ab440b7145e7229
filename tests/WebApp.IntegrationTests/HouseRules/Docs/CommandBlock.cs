using System.Text.RegularExpressions;

namespace WebApp.IntegrationTests.Docs;

/// <summary>A fenced block of commands in a document.</summary>
/// <param name="Introduction">The paragraph just above it.</param>
public sealed partial record CommandBlock(string Introduction, string Language, string[] Lines)
{
    /// <summary>Whether its document tells readers in Windows PowerShell what to type for curl.</summary>
    private bool ExplainsCurl { get; init; }

    private static readonly string[] ShellLanguages =
        ["sh", "shell", "console", "bash", "zsh", "powershell", "pwsh", "cmd", "bat"];

    // Not curl: in Windows PowerShell that name is another command's.
    private static readonly string[] ProgramsOfEveryShell = ["dotnet", "git", "docker", "cd", "throughline"];

    public static IEnumerable<CommandBlock> AllIn(string markdown)
    {
        var text = markdown.ReplaceLineEndings("\n");
        foreach (Match fence in Fence().Matches(text))
        {
            var introduction = text[..fence.Index].TrimEnd().Split("\n\n")[^1];
            var language = fence.Groups["language"].Value;
            var options = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            var lines = fence.Groups["lines"].Value.Split('\n', options);
            if (ShellLanguages.Contains(language) || (language == "" && lines.Any(StartsWithProgram)))
            {
                var explainsCurl = text.Contains("`curl.exe`");
                yield return new CommandBlock(introduction, language, lines) { ExplainsCurl = explainsCurl };
            }
        }
    }

    /// <summary>What would go wrong when the block is pasted, or null.</summary>
    public string? FindFault()
    {
        if (Language is "sh" or "shell" or "console" or "")
        {
            var line = Lines.FirstOrDefault(line => !SuitsEveryShell(line));
            return line is null
                ? null
                : $"'{line}' does not paste into all of zsh, bash, cmd and PowerShell. "
                    + "Simplify it, or mark the block ```bash or ```powershell and name that shell just above it.";
        }

        // A reader does not see the fence's language.
        var shell = Language switch
        {
            "pwsh" => "PowerShell",
            "bat" => "cmd",
            _ => Language,
        };
        if (!Introduction.Contains(shell, StringComparison.OrdinalIgnoreCase))
        {
            return $"The paragraph above '{Lines[0]}' must say that the block is for {shell}.";
        }

        // Whoever has a Mac will paste a bash block into zsh.
        var commented = Lines.FirstOrDefault(line => Comment().IsMatch(line));
        if (Language is "bash" or "zsh" && commented is not null)
        {
            return $"At its prompt, zsh takes the comment in '{commented}' for a command or its arguments.";
        }

        return null;
    }

    private static bool StartsWithProgram(string line) => ProgramsOfEveryShell.Contains(line.Split(' ')[0]);

    private bool SuitsEveryShell(string line)
    {
        var unquoted = PlainQuotation().Replace(line, "text");
        var isExplainedCurl = ExplainsCurl && line.StartsWith("curl ", StringComparison.Ordinal);
        var isEverywhere = StartsWithProgram(line) || isExplainedCurl;
        return isEverywhere && PlainWords().IsMatch(unquoted) && !DottedShortOption().IsMatch(unquoted);
    }

    [GeneratedRegex(@"^ *(?<fence>`{3,})(?<language>\w*).*\n(?<lines>(?:.*\n)*?) *\k<fence>", RegexOptions.Multiline)]
    private static partial Regex Fence();

    // Double quotes, around nothing that a shell expands. Shells leave "!" alone only before "=".
    [GeneratedRegex("""
        "([^"$%`\\!]|!=)+"
        """)]
    private static partial Regex PlainQuotation();

    [GeneratedRegex(@"^[\w ./:=+-]+$")]
    private static partial Regex PlainWords();

    // PowerShell splits an option such as -p:Version=1.0 at its dot.
    [GeneratedRegex(@" -\w\S*\.")]
    private static partial Regex DottedShortOption();

    [GeneratedRegex(@"(^|\s)#")]
    private static partial Regex Comment();
}
