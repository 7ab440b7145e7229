namespace WebApp.Commands;

/// <summary>The program's arguments: settings for the host, and the words of a command if there is one.</summary>
public sealed partial record CommandLine(string[] Settings, string[] Words)
{
    internal bool HasCommand => Words.Length > 0;

    /// <summary>Keeps the words from the host, which would take <c>/tmp/copy</c> for the name of a setting.</summary>
    public static CommandLine Parse(string[] args)
    {
        var settings = new List<string>();
        var words = new List<string>();
        for (var i = 0; i < args.Length; i++)
        {
            var argument = args[i];
            var isOption = HasDashes(argument) && argument != "--help";
            var valueFollows = i + 1 < args.Length && !HasDashes(args[i + 1]);

            if (argument.Contains('=') && (isOption || words.Count == 0))
            {
                // --Key=value anywhere, or Key=value ahead of the command.
                settings.Add(argument);
            }
            else if (isOption && valueFollows)
            {
                // --Key value
                settings.Add($"{argument}={args[i + 1]}");
                i++;
            }
            else
            {
                // An option with no value counts as a word too. So "--dry-run" is refused, not passed over.
                words.Add(argument);
            }
        }

        return new CommandLine([.. settings], [.. words]);
    }

    /// <returns>The process's exit code.</returns>
    internal async Task<int> RunCommandAsync(WebApplication app)
    {
        try
        {
            await new CommandRunner(app).RunAsync(Words);
            return 0;
        }
        catch (Exception failure) when (failure is CommandException or IOException or UnauthorizedAccessException)
        {
            await Console.Error.WriteLineAsync(failure.Message);
            return 1;
        }
        finally
        {
            await app.DisposeAsync();
        }
    }

    private static bool HasDashes(string argument) => argument.StartsWith("--", StringComparison.Ordinal);
}
