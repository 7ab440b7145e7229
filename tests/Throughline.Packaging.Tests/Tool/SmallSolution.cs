namespace Throughline.Packaging.Tests;

/// <summary>
/// A solution with a library, an Aspire AppHost, an app for .NET 7 and a web app with a wrong order. Only the
/// web app is ever built. Its first argument chooses what it starts before its main host.
/// </summary>
public sealed class SmallSolution(LocalFeed feed) : IAsyncLifetime
{
    public TempFolder Folder { get; } = new();

    /// <summary>The check of the whole solution, which also builds the web app.</summary>
    public ToolResult Check { get; private set; } = null!;

    public static void WriteWebApp(TempFolder folder)
    {
        folder.Write("Web/Web.csproj", Project("Microsoft.NET.Sdk.Web", "net10.0"));
        folder.Write("Web/Program.cs", """
            var first = args.FirstOrDefault();
            if (first == "started") await WebApplication.Create().StartAsync();
            if (first == "running") _ = Task.Run(() => WebApplication.Create().Run());
            if (first == "generic") Host.CreateDefaultBuilder().Build().Run();
            if (first == "worker") File.WriteAllText(args[1], $"{System.Diagnostics.Process.Start("sleep", "120").Id}");
            if (args.Contains("throws")) throw new InvalidOperationException("No connection string");

            var builder = WebApplication.CreateBuilder(args);
            builder.Services.AddAuthentication().AddCookie();
            builder.Services.AddAuthorization();
            var app = builder.Build();
            app.UseAuthorization();
            app.UseRouting();
            app.MapGet("/", () => "Hello");
            app.MapGet("/private", () => "Private").RequireAuthorization();
            await app.RunAsync();
            """);
    }

    public async ValueTask InitializeAsync()
    {
        WriteWebApp(Folder);
        Folder.Write("Old/Old.csproj", Project("Microsoft.NET.Sdk.Web", "net7.0"));
        Folder.Write("Library/Library.csproj", Project("Microsoft.NET.Sdk", "net10.0"));
        Folder.Write("AppHost/AppHost.csproj", """
            <Project Sdk="Aspire.AppHost.Sdk/13.0.0">
              <ItemGroup><ProjectReference Include="..\Web\Web.csproj" /></ItemGroup>
            </Project>
            """);
        Folder.Write("Shop.slnx", """
            <Solution>
              <Project Path="AppHost/AppHost.csproj" />
              <Project Path="Library/Library.csproj" />
              <Project Path="Old/Old.csproj" />
              <Project Path="Web/Web.csproj" />
            </Solution>
            """);

        Check = await feed.Tool.CheckAsync(Folder.Path, "--format", "json");
    }

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string Project(string sdk, string framework) => $"""
        <Project Sdk="{sdk}">
          <PropertyGroup>
            <TargetFramework>{framework}</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
          </PropertyGroup>
        </Project>
        """;
}
