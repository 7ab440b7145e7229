using Microsoft.Extensions.DependencyInjection;
using WebApp.Commands;

namespace WebApp.IntegrationTests.Support;

public static class SiteCommands
{
    /// <summary>The build of the site that these tests run against.</summary>
    public static string Assembly => typeof(Program).Assembly.Location;

    /// <summary>Runs the program as an operator would, in a process of its own, on this site's data.</summary>
    public static Task<CommandResult> RunCommandAsync(this Site site, params string[] words) =>
        Command.RunAsync("dotnet", [Assembly, .. words, .. site.Arguments]);

    /// <summary>Runs "admin grant" inside the site, which is seconds faster than starting a process.</summary>
    public static async Task GrantAdminAsync(this Site site, string email)
    {
        await using var scope = site.Services.CreateAsyncScope();
        await ActivatorUtilities.CreateInstance<GrantAdminCommand>(scope.ServiceProvider).RunAsync(email);
    }
}
