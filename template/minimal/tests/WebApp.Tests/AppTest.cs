using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace WebApp.Tests;

/// <summary>Gives each test the real Program.cs, running in memory, with a new database of its own.</summary>
public abstract class AppTest : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly WebApplicationFactory<Program> _factory = new();

    protected AppTest(ITestOutputHelper output)
    {
        // Without pooling, SQLite lets go of the file, so that the folder can be deleted.
        var database = $"Data Source={Path.Combine(_folder.FullName, "test.db")};Pooling=False";

        App = _factory.WithWebHostBuilder(host =>
        {
            host.UseSetting("ConnectionStrings:DefaultConnection", database);
            host.UseSetting("HTTPS_PORT", "443");

            // Production has the error page and HSTS. It must be told to use the build's static files.
            host.UseEnvironment("Production");
            host.UseStaticWebAssets();

            host.ConfigureLogging(logging => logging.ClearProviders());
            host.ConfigureServices(services =>
                services.AddSingleton<IExceptionHandler>(new ShowException(output)));
        });
    }

    protected WebApplicationFactory<Program> App { get; }

    /// <summary>A client with cookies of its own. No request leaves this process, whatever its host.</summary>
    protected HttpClient NewBrowser(bool followRedirects = true) => App.CreateClient(new()
    {
        BaseAddress = new Uri("https://example.test"),
        AllowAutoRedirect = followRedirects,
    });

    protected async Task<HttpClient> NewUserAsync(string email = "grace@example.test")
    {
        var browser = NewBrowser();
        var page = await browser.SubmitFormAsync("/identity/account/register", new()
        {
            ["Input.Email"] = email,
            ["Input.Password"] = "Correct-horse-1",
            ["Input.ConfirmPassword"] = "Correct-horse-1",
        });
        Assert.Contains("Log out", page);
        return browser;
    }

    public async ValueTask DisposeAsync()
    {
        await _factory.DisposeAsync();
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Writes the exception behind a 500 to the test's output. The error page hides it.</summary>
    private sealed class ShowException(ITestOutputHelper output) : IExceptionHandler
    {
        public ValueTask<bool> TryHandleAsync(HttpContext context, Exception exception, CancellationToken token)
        {
            output.WriteLine(exception.ToString());
            return ValueTask.FromResult(false); // Not handled, so the error page still runs.
        }
    }
}
