using System.Net.Sockets;

namespace Throughline.Packaging.Tests;

/// <summary>A test framework, and where it runs.</summary>
public enum Runner
{
    Xunit,
    XunitInProduction,
    XunitOn8,
    XunitOn9,
    XunitOn11,
    NUnit,
    MSTest,
}

/// <summary>
/// The Solution folder, built once: a shop that is full of faults, and three test projects that install
/// Throughline.Testing from the local feed.
/// </summary>
public sealed class FaultyShop(LocalFeed feed) : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<Runner, Task<Dictionary<string, TestOutcome>>> _runs = [];

    // It holds a port and never listens, so a call to that port is refused.
    private readonly Socket _warehouse = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public string WarehouseAddress => $"http://{_warehouse.LocalEndPoint}";

    public async ValueTask InitializeAsync()
    {
        var source = Path.Combine(Repository.Root, "tests", "Throughline.Packaging.Tests", "Testing", "Solution");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            _folder.Write(Path.GetRelativePath(source, file), await File.ReadAllTextAsync(file));
        }

        _warehouse.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        _folder.Write("Shop/appsettings.json", $$"""
            {
              "Logging": { "LogLevel": { "Default": "Information", "Microsoft.AspNetCore": "Warning" } },
              "AllowedHosts": "localhost",
              "Warehouse": "{{WarehouseAddress}}"
            }
            """);

        // A package folder of its own, or NuGet would reuse an earlier build of the same version.
        await Command.SucceedAsync(
            "dotnet", "build", _folder["Shop.slnx"],
            $"-p:ThroughlineVersion={Product.Version}",
            $"-p:RestoreAdditionalProjectSources={feed.Folder["feed"]}",
            $"-p:RestorePackagesPath={_folder["packages"]}");
    }

    /// <summary>Runs the shop's tests, once for each runner, and gives each test's outcome by its name.</summary>
    public Task<Dictionary<string, TestOutcome>> TestAsync(Runner runner)
    {
        if (!_runs.TryGetValue(runner, out var run))
        {
            run = RunAsync(runner);
            _runs[runner] = run;
        }

        return run;
    }

    /// <summary>Where the shop has this code, as in "Program.cs:14".</summary>
    public string PlaceOf(string code)
    {
        var lines = File.ReadAllLines(_folder["Shop/Program.cs"]);
        return $"Program.cs:{Array.FindIndex(lines, line => line.Contains(code)) + 1}";
    }

    public ValueTask DisposeAsync()
    {
        _warehouse.Dispose();
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    private static async Task<string> InstallDotnet11Async()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The script that lays out .NET 11 needs Linux.");
        var result = await Command.RunAsync("bash", Path.Combine(Repository.Root, ".ci", "dotnet-11"));
        Assert.True(result.ExitCode == 0, result.Output);

        // The script prints the runtime's folder on a line of its own.
        var folder = result.Output.Split('\n').Single(Directory.Exists);
        return Path.Combine(folder, "dotnet");
    }

    private async Task<Dictionary<string, TestOutcome>> RunAsync(Runner runner)
    {
        var report = _folder[$"{runner}.trx"];
        var words = await CommandLineAsync(runner, report);
        var command = Command.Describe(words[0], words[1..]);
        command.Environment["SHOP_ENVIRONMENT"] = runner == Runner.XunitInProduction ? "Production" : "Development";

        var result = await Command.RunAsync(command);

        Assert.True(File.Exists(report), result.Output);
        return TestOutcome.ReadAll(report);
    }

    // An xUnit project is a program that runs its own tests, so it needs no SDK for its version of .NET.
    private async Task<string[]> CommandLineAsync(Runner runner, string report)
    {
        string[] xunitReport = ["-result-trx", report];
        string[] dotnetTest = ["dotnet", "test", "--logger", $"trx;LogFileName={report}"];
        var xunit = Built("XunitTests", "net10.0") + ".dll";

        return runner switch
        {
            Runner.NUnit => [.. dotnetTest, Built("NUnitTests", "net10.0") + ".dll"],
            Runner.MSTest => [.. dotnetTest, Built("MSTestTests", "net10.0") + ".dll"],
            Runner.XunitOn8 => [Built("XunitTests", "net8.0"), .. xunitReport],
            Runner.XunitOn9 => [Built("XunitTests", "net9.0"), .. xunitReport],
            Runner.XunitOn11 => [await InstallDotnet11Async(), "--roll-forward", "Major", xunit, .. xunitReport],
            _ => ["dotnet", xunit, .. xunitReport],
        };
    }

    private string Built(string project, string framework) => _folder[$"{project}/bin/Debug/{framework}/{project}"];
}
