using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace WebApp.IntegrationTests.StartHere;

/// <summary>
/// Runs the real Program.cs in memory, with its data in a temporary folder.
/// A client from <c>CreateClient()</c> keeps cookies and follows redirects. Its requests never leave this process.
/// </summary>
public sealed class AppFactory : WebApplicationFactory<Program>
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory();

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _data.Delete(recursive: true);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        // The default is Development, which has neither the error page nor HSTS.
        builder.UseEnvironment("Production");

        builder.UseSetting("Data:Directory", _data.FullName);
        builder.UseSetting("Demo:Enabled", "true");
        builder.UseSetting("RateLimits:Enabled", "false");

        // Without pooling, SQLite lets go of its file, so that the folder can be deleted.
        builder.UseSetting("ConnectionStrings:Database", "Pooling=False");

        builder.ConfigureLogging(logging => logging.ClearProviders());
        builder.ConfigureTestServices(services =>
        {
            services.AddSingleton<IExceptionHandler, ShowException>();

            // Lets ShowException find the test that sent the request.
            services.Configure<TestServerOptions>(server => server.PreserveExecutionContext = true);
        });
    }
}

/// <summary>Starting the app takes a while, so the test classes in this collection share one factory.</summary>
[CollectionDefinition]
public sealed class SharedApp : ICollectionFixture<AppFactory>;
