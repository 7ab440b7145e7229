using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks;

/// <summary>
/// The published contenders and their data, in a folder outside the checkout so that none of its build settings
/// reach the stock template.
/// </summary>
public sealed class Bench(RunOptions options) : IAsyncDisposable
{
    public const string CachingOff = "--Caching:Enabled=false";

    private Server? _sharedStock;

    public static string Repository { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public bool IsTrial => options.IsTrial;

    public int Rounds => options switch
    {
        { IsTrial: true } => 1,
        { IsQuick: true } => 5,
        _ => 11,
    };

    public string this[string name] => Path.Combine(options.Folder, name);

    public async Task PrepareAsync()
    {
        Console.WriteLine($"Working in {options.Folder}");
        if (!options.KeepsOthers)
        {
            Delete("");
        }

        if (!options.KeepsSite)
        {
            // The parts that need the generated apps and the tool publish them again.
            Delete("site");
            Delete("starter");
            Delete("minimal");
            Delete("hive");
            Delete("tool");
        }

        await PublishIfMissingAsync("site", "src/WebApp");
        await PublishIfMissingAsync("bare", "benchmarks/BareKestrel");
        await new SqliteStore(this).SeedAsync(DataSet.Thousand);
        if (!Directory.Exists(this["stock"]))
        {
            await StockTemplate.PublishAsync(this);
        }
    }

    /// <param name="project">Its folder in the checkout.</param>
    public async Task PublishIfMissingAsync(string name, string project)
    {
        if (!Directory.Exists(this[name]))
        {
            var source = Path.Combine(Repository, project);
            await Shell.RunAsync(
                "dotnet", "publish", source, "--output", this[name], "--artifacts-path", this["build"]);
        }
    }

    public void Delete(string folder)
    {
        if (Directory.Exists(this[folder]))
        {
            Directory.Delete(this[folder], recursive: true);
        }
    }

    /// <summary>The site in Production, with no setting changed but those given.</summary>
    public Task<Server> StartSiteAsync(string data, params string[] settings) =>
        StartBuildAsync("site", data, settings);

    /// <param name="build">The folder that one version of the site was published to.</param>
    public Task<Server> StartBuildAsync(string build, string data, params string[] settings) => Server.StartAsync(
        this[build],
        url => ["dotnet", "WebApp.dll", $"--urls={url}", $"--Data:Directory={this[data]}", .. settings]);

    public Task<Server> StartStockAsync() => Server.StartAsync(
        this["stock"],
        url => ["dotnet", "Stock.dll", $"--urls={url}", "--Logging:LogLevel:Microsoft.EntityFrameworkCore=Warning"]);

    /// <summary>The stock template is slow to warm up, so one process serves every part. The bench stops it.</summary>
    public async Task<Server> SharedStockAsync() => _sharedStock ??= await StartStockAsync();

    public ValueTask DisposeAsync() => _sharedStock?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static string FindRoot(DirectoryInfo folder) =>
        folder.EnumerateFiles("*.sln").Any() ? folder.FullName : FindRoot(folder.Parent!);
}
