using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using WebApp.IntegrationTests.Support;

namespace Throughline.Testing.Tests;

/// <summary>The app in the Bakery folder, in Production and not traced.</summary>
public class Bakery : WebApplicationFactory<Program>
{
    public Dictionary<string, string> Settings { get; } = new() { ["environment"] = "Production" };

    public LogRecorder Logs { get; } = new();

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        foreach (var (key, value) in Settings)
        {
            builder.UseSetting(key, value);
        }

        builder.UseSetting("hostBuilder:reloadConfigOnChange", "false");
        builder.ConfigureLogging(logging => logging.ClearProviders().AddProvider(Logs));
        builder.ConfigureServices(services => services.AddDataProtection().UseEphemeralDataProtectionProvider());
    }
}
