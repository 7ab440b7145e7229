using System.Text;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Commands;

/// <summary>Finds the command that some words name, gets the database ready for it, and runs it.</summary>
internal sealed class CommandRunner(WebApplication app)
{
    private readonly SiteCommand[] _commands =
    [
        GrantAdminCommand.Definition,
        AccountCommands.RevokeAdmin,
        AccountCommands.ResetTwoFactor,
        BackupCommand.Definition,
        .. app.Services.GetServices<SiteCommand>(),
    ];

    public async Task RunAsync(string[] words)
    {
        if (words is ["--help" or "-h" or "help"])
        {
            Console.WriteLine(Usage());
            return;
        }

        var command = _commands.FirstOrDefault(candidate => candidate.Matches(words))
            ?? throw new CommandException($"Unknown command: {string.Join(' ', words)}\n\n{Usage()}");

        await using var scope = app.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        if (!command.MayCreateDatabase)
        {
            RequireDatabase(db);
        }

        if (command.UpgradesDatabase)
        {
            await app.PrepareDatabaseAsync();
        }

        var arguments = words[command.Name.Split(' ').Length..];
        await db.ExplainFaultsAsync(() => command.RunWithListAsync is null
            ? command.RunAsync!(scope.ServiceProvider, arguments[0])
            : command.RunWithListAsync(scope.ServiceProvider, arguments));
    }

    private static void RequireDatabase(SiteDb db)
    {
        var file = db.Database.GetDbConnection().DataSource;
        if (db.Database.IsSqlite() && !File.Exists(file))
        {
            throw new CommandException($"There is no database at {file}. Give the site's own --Data:Directory.");
        }
    }

    private string Usage()
    {
        var usage = new StringBuilder("Usage: WebApp [command] [--Setting:Key=value ...]\n");
        AddLine("(no command)", "Serve the site");
        foreach (var command in _commands)
        {
            AddLine($"{command.Name} {command.Argument}", command.Summary);
        }

        return usage.ToString();

        void AddLine(string words, string summary) => usage.Append("\n  " + words.PadRight(24) + summary);
    }
}
