using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Throughline.Packaging.Tests;

/// <summary>
/// Each build of the package and of the tool, on its own runtime. A self-contained app brings that
/// runtime from NuGet, so none has to be installed.
/// </summary>
public sealed class RuntimeTests(LocalFeed feed) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    public async Task The_tool_and_the_package_work_on(int version)
    {
        WriteApp(version, hasPackage: false);
        await AssertWorksAsync(version, await feed.Tool.CheckAsync(_folder["app"], "--format", "json"));

        WriteApp(version, hasPackage: true);
        var start = DescribeToolOn(version, "check", "--format", "json");
        await AssertWorksAsync(version, await InstalledTool.RunAsync(start));
    }

    public void Dispose() => _folder.Dispose();

    private async Task AssertWorksAsync(int version, ToolResult check)
    {
        check.AssertExitCode(1);
        check.AssertStageIsOnItsLine("Authorization", _folder["app/Program.cs"]);
        Assert.Single(check.Stages, stage => (string?)stage!["name"] == "Routing");
        Assert.Matches("^(error|warning)$", (string?)check.Json["findings"]![0]!["severity"]);

        await using var running = feed.Tool.Run(_folder["app"]);
        var visitor = await running.NewVisitorAsync();
        Assert.Equal($"{version} .NETCoreApp,Version=v{version}.0", (await visitor.GetAsync("/")).Body);
        Assert.Equal("Endpoint", (string?)(await running.TraceAsync("/"))["answeredBy"]);
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/_pipeline/api/pipeline")).Status);

        var experiment = "/_pipeline/api/lab/run?order=routing,method-override&request=override";
        var lab = (await visitor.GetAsync(experiment)).Json;
        Assert.Equal("405", (string?)lab["yours"]!["shows"]);
        Assert.Equal("200", (string?)lab["right"]!["shows"]);
    }

    private void WriteApp(int version, bool hasPackage)
    {
        // The package is unpacked by hand, or NuGet's cache would keep this build of its version for good.
        var package = _folder["package"];
        var reference = "";
        if (hasPackage)
        {
            var packed = feed.Folder[$"feed/Throughline.Inspector.{Product.Version}.nupkg"];
            ZipFile.ExtractToDirectory(packed, package);
            reference = $"""<Reference Include="{package}/lib/net{version}.0/Throughline.Inspector.dll" />""";
        }

        _folder.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk.Web">
              <PropertyGroup>
                <TargetFramework>net{version}.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <SelfContained>{version != Environment.Version.Major}</SelfContained>
                <UseCurrentRuntimeIdentifier>true</UseCurrentRuntimeIdentifier>
              </PropertyGroup>
              <ItemGroup>{reference}</ItemGroup>
            </Project>
            """);
        _folder.Write("app/Program.cs", $$"""
            using System.Reflection;
            using System.Runtime.Versioning;

            var builder = WebApplication.CreateBuilder(args);
            builder.Services.AddAuthentication().AddCookie();
            builder.Services.AddAuthorization();
            {{(hasPackage ? "builder.Services.AddPipelineInspector();" : "")}}
            var app = builder.Build();
            {{(hasPackage ? "app.UsePipelineInspector();" : "")}}
            app.UseAuthorization();
            app.UseRouting();
            var target = Assembly.Load("Throughline.Inspector").GetCustomAttribute<TargetFrameworkAttribute>();
            app.MapGet("/", () => $"{Environment.Version.Major} {target.FrameworkName}");
            app.MapGet("/private", () => "Private").RequireAuthorization();
            app.Run();
            """);
    }

    /// <summary>Starts the tool's build for a version on the runtime that the app's build has brought.</summary>
    private ProcessStartInfo DescribeToolOn(int version, params string[] arguments)
    {
        var start = feed.Tool.Describe(_folder["app"], arguments);
        if (version == Environment.Version.Major)
        {
            return start;
        }

        // A .NET installation of its own: this machine's launcher, and that one runtime.
        var installed = Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location)!);
        var launcher = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var resolver = Directory.GetDirectories(Path.Combine(installed, "host", "fxr")).First();
        CopyFiles(installed, _folder["dotnet"]);
        CopyFiles(resolver, _folder[$"dotnet/host/fxr/{Path.GetFileName(resolver)}"]);
        InstallRuntime("Microsoft.NETCore.App", version);
        InstallRuntime("Microsoft.AspNetCore.App", version);

        var store = feed.Folder["tool/.store"];
        var builds = Directory.GetFiles(store, "Throughline.Tool.dll", SearchOption.AllDirectories);
        start.FileName = _folder[$"dotnet/{launcher}"];
        start.ArgumentList.Insert(0, builds.Single(path => path.Contains($"net{version}.0")));
        start.Environment["DOTNET_HOST_PATH"] = Path.Combine(installed, launcher);
        return start;
    }

    private void InstallRuntime(string framework, int version)
    {
        var assets = JsonNode.Parse(File.ReadAllText(_folder["app/obj/project.assets.json"]))!;
        var packages = (string)assets["project"]!["restore"]!["packagesPath"]!;
        var platform = RuntimeInformation.RuntimeIdentifier;
        var versions = Path.Combine(packages, $"{framework}.Runtime.{platform}".ToLowerInvariant());
        var package = Directory.GetDirectories(versions, $"{version}.*").Max()!;

        var target = _folder[$"dotnet/shared/{framework}/{Path.GetFileName(package)}"];
        var runtimes = Path.Combine(package, "runtimes");
        foreach (var folder in Directory.GetDirectories(runtimes, "*", SearchOption.AllDirectories))
        {
            CopyFiles(folder, target);
        }
    }

    private static void CopyFiles(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in Directory.GetFiles(from))
        {
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)), overwrite: true);
        }
    }
}
