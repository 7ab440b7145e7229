using WebApp.Data;

namespace WebApp.Commands;

public sealed partial record CommandLine
{
    /// <summary>Serves the site or, if there are words, runs their command.</summary>
    /// <returns>The process's exit code.</returns>
    [Obsolete(Released.SeeProgram)]
    public async Task<int> RunAsync(WebApplication app)
    {
        StartUpChecks.CheckSettings(app);
        if (HasCommand)
        {
            return await RunCommandAsync(app);
        }

        await app.PrepareDatabaseAsync();
        StartUpChecks.CheckKeyFiles(app);
        await app.RunAsync();
        return 0;
    }
}
