namespace WebApp.Commands;

/// <summary>The program's arguments: settings for the host, and the words of a command if there is one.</summary>
public sealed record CommandLine(string[] Settings, string[] Words)
{
    private const string Usage = """
        Usage: WebApp [command] [--Setting:Key=value ...]

          (no command)        Serve the site
          admin grant EMAIL   Make a registered user an admin
          import DIR          Add or update articles from Markdown files with YAML front matter
          export DIR          Write the articles as such files
          backup FILE         Copy the SQLite database, even while the site runs
        """;

    /// <summary>The host must not see the words: it would take a path such as <c>/tmp/posts</c> for the name of a setting.</summary>
    public static CommandLine Parse(string[] args)
    {
        List<string> settings = [], words = [];
        for (var i = 0; i < args.Length; i++)
        {
            if (args[i] == "--help" || !args[i].StartsWith("--", StringComparison.Ordinal))
            {
                (words is [] && args[i].Contains('=') ? settings : words).Add(args[i]);
            }
            else
            {
                settings.Add(args[i].Contains('=') || i + 1 == args.Length ? args[i] : $"{args[i]}={args[++i]}");
            }
        }

        return new([.. settings], [.. words]);
    }

    /// <returns>The process's exit code.</returns>
    public async Task<int> RunAsync(WebApplication app)
    {
        if (Words is [])
        {
            await app.RunAsync();
            return 0;
        }

        await using (app)
        {
            await using var scope = app.Services.CreateAsyncScope();
            T Command<T>() => ActivatorUtilities.CreateInstance<T>(scope.ServiceProvider);
            try
            {
                await (Words switch
                {
                    ["admin", "grant", var email] => Command<GrantAdminCommand>().RunAsync(email),
                    ["import", not "" and var folder] => Command<TransferCommands>().ImportAsync(folder),
                    ["export", not "" and var folder] => Command<TransferCommands>().ExportAsync(folder),
                    ["backup", not "" and var file] => Command<BackupCommand>().RunAsync(file),
                    ["--help" or "-h" or "help"] => Console.Out.WriteLineAsync(Usage),
                    _ => throw new CommandException($"Unknown command: {string.Join(' ', Words)}\n\n{Usage}"),
                });
                return 0;
            }
            catch (Exception failure) when (failure is CommandException or IOException or UnauthorizedAccessException)
            {
                await Console.Error.WriteLineAsync(failure.Message);
                return 1;
            }
        }
    }
}
