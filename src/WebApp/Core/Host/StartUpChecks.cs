using Microsoft.Extensions.Options;
using WebApp.Data;

namespace WebApp;

/// <summary>
/// Tries the settings before anything is written or served. The framework throws a general exception for a
/// mistyped value. These methods do nothing but read settings, so here that exception can mean nothing else.
/// </summary>
internal static class StartUpChecks
{
    /// <summary>Call it before <c>Build()</c>, which is where the host first reads this section.</summary>
    public static void CheckLogging(IConfiguration configuration)
    {
        try
        {
            var section = configuration.GetSection("Logging");
            LoggerFactory.Create(logging => logging.AddConfiguration(section).AddConsole()).Dispose();
        }
        catch (InvalidOperationException wrong)
        {
            throw new SetupException($"Logging: {wrong.Message}\n{StartUpFailures.CorrectTheSetting}", wrong);
        }
    }

    public static void CheckSettings(WebApplication app)
    {
        HostSettings.Check(app.Configuration);
        try
        {
            // The host would validate the options only once it starts to serve, and never for a command.
            app.Services.GetRequiredService<IStartupValidator>().Validate();
        }
        catch (InvalidOperationException wrong) when (wrong is not SetupException)
        {
            throw new SetupException($"{wrong.Message}\n{StartUpFailures.CorrectTheSetting}", wrong);
        }
    }

    public static void CheckKeyFiles(WebApplication app) =>
        ActivatorUtilities.CreateInstance<KeyFiles>(app.Services).Check();
}
