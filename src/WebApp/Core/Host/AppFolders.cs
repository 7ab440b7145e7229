using Microsoft.Extensions.Configuration.Json;
using Microsoft.Extensions.FileProviders;

namespace WebApp;

/// <summary>Where the app's settings and files are, in a clone and in a published build.</summary>
internal static class AppFolders
{
    /// <summary>
    /// The folder of a published build, which can then start from any working directory.
    /// Null under <c>dotnet run</c>, where the host's default is right.
    /// </summary>
    public static string? PublishedFolder =>
        Directory.Exists(Path.Combine(AppContext.BaseDirectory, "wwwroot")) ? AppContext.BaseDirectory : null;

    /// <summary>Adds the appsettings.json at the solution's root. Every other source overrides it.</summary>
    public static void AddSolutionSettingsFile(this ConfigurationManager configuration, IHostEnvironment environment)
    {
        // Publishing copies the file to where the host looks for it.
        if (PublishedFolder is not null)
        {
            return;
        }

        // A build that runs outside the solution has a copy beside it.
        var solution = Path.GetFullPath("../..", environment.ContentRootPath);
        var isInSolution = File.Exists(Path.Combine(solution, "WebApp.sln"));
        configuration.Sources.Insert(0, new JsonConfigurationSource
        {
            FileProvider = new PhysicalFileProvider(isInSolution ? solution : AppContext.BaseDirectory),
            Path = "appsettings.json",
            ReloadOnChange = configuration.GetValue("hostBuilder:reloadConfigOnChange", true),
        });
    }
}
