using Microsoft.Extensions.Logging.Abstractions;
using WebApp.Commands;

namespace WebApp.Pipeline.Rewriting;

/// <summary>Says which imported rules are in force, and what they do with some addresses.</summary>
internal static class RewriteCheckCommand
{
    public static SiteCommand Definition { get; } = new()
    {
        Name = "rewrite check",
        Argument = "[URL...]",
        Summary = "List the imported rewrite rules, and try them on each URL",
        RunWithListAsync = RunAsync,

        // It needs no database, so it neither asks for one nor makes one.
        MayCreateDatabase = true,
        UpgradesDatabase = false,
    };

    private static Task RunAsync(IServiceProvider services, string[] urls)
    {
        // With no logger, or each warning would be printed twice.
        var rules = ActivatorUtilities.CreateInstance<ImportedRules>(services, NullLogger<ImportedRules>.Instance);
        try
        {
            rules.Files.WriteReport(Console.Out, urls);
            return Task.CompletedTask;
        }
        catch (UriFormatException notAnAddress)
        {
            throw new CommandException(notAnAddress.Message);
        }
    }
}
