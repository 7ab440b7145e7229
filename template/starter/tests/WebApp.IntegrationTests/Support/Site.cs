using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace WebApp.IntegrationTests.Support;

/// <summary>
/// The real <c>Program</c>, in Production, on a database of its own. Tests change its settings, not its services:
/// <c>new Site { ["Caching:Enabled"] = "false" }</c>. A test class that needs no change takes one as a fixture.
/// </summary>
public sealed class Site : WebApplicationFactory<Program>
{
    private readonly Dictionary<string, string?> _settings = [];
    private readonly TempFolder _folder = new();

    public Site()
    {
        this["Data:Directory"] = _folder.Path;
        this["Demo:Enabled"] = "true";
        this["RateLimits:Enabled"] = "false";
    }

    public string? this[string key]
    {
        get => _settings.GetValueOrDefault(key);
        set => _settings[key] = value;
    }

    /// <summary>Someone with a browser and no cookies yet.</summary>
    public Visitor NewVisitor(string address = "http://localhost") => new(Server.CreateHandler(), new Uri(address));

    /// <summary>Someone who has just registered through the form.</summary>
    public async Task<Visitor> NewUserAsync(string? vanityUrl = null)
    {
        var user = NewVisitor();
        var page = await user.RegisterAsync(vanityUrl);
        Assert.Empty(page.Errors);
        return user;
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _folder.Dispose();
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseEnvironment("Production");
        builder.ConfigureAppConfiguration(configuration => configuration.AddInMemoryCollection(_settings));
        builder.ConfigureLogging(logging => logging.AddFilter("WebApp", LogLevel.Warning));
        builder.ConfigureTestServices(services =>
        {
            services.AddSingleton<IExceptionHandler, ShowException>();

            // Lets ShowException find the test that sent the request.
            services.Configure<TestServerOptions>(server => server.PreserveExecutionContext = true);
        });
    }
}
