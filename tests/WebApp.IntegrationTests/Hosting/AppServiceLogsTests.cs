using WebApp.Tests;

namespace WebApp.IntegrationTests.Hosting;

[Trait("Speed", "Slow")]
public sealed class AppServiceLogsTests
{
    [Fact]
    public async Task On_App_Service_the_log_goes_to_the_file_that_the_portal_asks_for()
    {
        await using var site = new Site();
        using var home = new TempFolder();
        home.Write(
            "site/diagnostics/settings.json",
            """{ "AzureDriveEnabled": true, "AzureDriveTraceLevel": "Information" }""");
        var logs = Directory.CreateDirectory(home["LogFiles/Application"]);

        // The provider reads the process's own variables.
        var start = Command.Describe("dotnet", [SiteCommands.Assembly, "--urls=http://127.0.0.1:0", .. site.Arguments]);
        start.Environment["HOME"] = home.Path;
        start.Environment["WEBSITE_SITE_NAME"] = "throughline";
        await using var server = new ChildProcess(start);

        await Eventually.TrueAsync(
            async () => logs.GetFiles("diagnostics-*.txt") is [var file, ..]
                && (await ReadAsync(file)).Contains("[Information] Microsoft.Hosting.Lifetime: Now listening on"),
            "a line in App Service's log file");
    }

    private static async Task<string> ReadAsync(FileInfo file)
    {
        using var reader = new StreamReader(file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return await reader.ReadToEndAsync();
    }
}
