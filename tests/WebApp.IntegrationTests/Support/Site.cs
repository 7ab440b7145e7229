using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Throughline.Testing;

namespace WebApp.IntegrationTests.Support;

/// <summary>
/// The real <c>Program</c>, in Production, on a database of its own. Tests change its settings, not its services:
/// <c>new Site { ["Caching:Enabled"] = "false" }</c>. A test class that needs no change takes one as a class fixture.
/// Every request is traced, and the story of an unexpected answer goes to the test's output.
/// </summary>
public partial class Site : WebApplicationFactory<Program>
{
    private readonly Dictionary<string, string?> _settings = [];
    private readonly RequestScopes _requestScopes = new();
    private readonly SiteDatabase _database;

    public Site()
    {
        this["Data:Directory"] = Folder.Path;
        this["Demo:Enabled"] = "true";
        this["RateLimits:Enabled"] = "false";
        _database = new SiteDatabase(this);
    }

    public string Environment { get; init; } = "Production";

    /// <summary>A JSON file of settings that the site watches.</summary>
    public string? SettingsFile { get; init; }

    /// <summary>This site's settings, for a process of its own.</summary>
    public IEnumerable<string> Arguments => _settings
        .Where(setting => setting.Value is not null)
        .Select(setting => $"--{setting.Key}={setting.Value}");

    /// <summary>Starts with no database at all, instead of a copy of a new one.</summary>
    public bool StartsEmpty { get; init; }

    /// <summary>Set to false to test the site with no inspector attached.</summary>
    public bool IsTraced { get; set; } = true;

    public TempFolder Folder { get; } = new();

    public LogRecorder Logs { get; } = new();

    public string? this[string key]
    {
        get => _settings.GetValueOrDefault(key);
        set => _settings[key] = value;
    }

    /// <summary>Someone with a browser and no cookies yet.</summary>
    public Visitor NewVisitor(string address = "http://localhost")
    {
        var visitor = Connect(address);
        TellStories(visitor.Client);
        return visitor;
    }

    /// <summary>Someone who has just registered through the form.</summary>
    public async Task<Visitor> NewAuthorAsync(string? vanityUrl = null, string address = "http://localhost")
    {
        var author = NewVisitor(address);
        var page = await author.RegisterAsync(vanityUrl);
        Assert.NotNull(page.Flash);
        return author;
    }

    /// <summary>Sends a request that a browser could not, such as one from another machine's address.</summary>
    public async Task<HttpContext> SendAsync(Action<HttpContext> describeRequest)
    {
        var answered = await Server.SendAsync(describeRequest);

        // The server answers once the headers are ready. Without this, the test could stop the site in mid-page.
        await answered.Response.Body.CopyToAsync(Stream.Null);
        return answered;
    }

    /// <summary>Another copy of the site on the same data, as after a restart or on a second machine.</summary>
    public Site SecondInstance(string environment = "Production")
    {
        StartServer();
        var second = new Site { Environment = environment };
        foreach (var (key, value) in _settings)
        {
            second[key] = value;
        }

        return second;
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await _requestScopes.DisposeAsync();
        Folder.Dispose();
        _database.Dispose();
        GC.SuppressFinalize(this);
    }

    protected virtual Visitor Connect(string address)
    {
        var handler = Server.CreateHandler(context => _requestScopes.Track(context, Services));
        return new Visitor(handler, new Uri(address));
    }

    protected override void ConfigureClient(HttpClient client)
    {
        base.ConfigureClient(client);
        TellStories(client);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        if (IsTraced)
        {
            builder.UsePipelineTraces();
        }

        if (!StartsEmpty)
        {
            _database.Seed();
        }

        builder.UseEnvironment(Environment);
        builder.UseSetting("hostBuilder:reloadConfigOnChange", "false");

        // These arrive only at Build(), so every test also checks that the site reads no setting too early.
        builder.ConfigureAppConfiguration(configuration =>
        {
            configuration.AddInMemoryCollection(_settings);
            if (SettingsFile is not null)
            {
                configuration.AddJsonFile(SettingsFile, optional: false, reloadOnChange: true);
            }
        });

        builder.ConfigureLogging(logging => logging.ClearProviders().AddProvider(Logs));

        // The real hasher, with fewer rounds: the suite registers hundreds of users.
        builder.ConfigureServices(services =>
            services.Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 1000));
    }

    private void TellStories(HttpClient client)
    {
        if (IsTraced)
        {
            client.UsePipelineTraces(traces =>
                traces.Output = story => TestContext.Current.TestOutputHelper?.WriteLine(story));
        }
    }
}
