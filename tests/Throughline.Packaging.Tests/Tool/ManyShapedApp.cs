namespace Throughline.Packaging.Tests;

/// <summary>One app, built once, whose first argument chooses how it starts or how it fails.</summary>
public sealed class ManyShapedApp(LocalFeed feed) : IAsyncLifetime
{
    public TempFolder Folder { get; } = new();

    public async ValueTask InitializeAsync()
    {
        Folder.Write("Shapes.csproj", """
            <Project Sdk="Microsoft.NET.Sdk.Web">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
              </PropertyGroup>
            </Project>
            """);
        Folder.Write("Properties/launchSettings.json", """
            {
              "profiles": {
                "first": {
                  "commandName": "Project",
                  "environmentVariables": { "ASPNETCORE_ENVIRONMENT": "Development", "Greeting": "From the profile" }
                },
                "second": {
                  "commandName": "Project",
                  "environmentVariables": { "ASPNETCORE_ENVIRONMENT": "Staging" }
                }
              }
            }
            """);
        Folder.Write("Program.cs", """
            var shape = args.FirstOrDefault();
            Console.WriteLine("Noise on standard output");
            if (shape == "throws") throw new InvalidOperationException("No connection string");
            if (shape == "hangs") Thread.Sleep(Timeout.Infinite);
            if (shape == "returns") return;
            if (shape == "startup")
            {
                Host.CreateDefaultBuilder().ConfigureWebHostDefaults(web => web.UseStartup<Startup>()).Build().Run();
            }
            if (shape == "webhost")
            {
                Microsoft.AspNetCore.WebHost.CreateDefaultBuilder().UseStartup<Startup>().Build().Run();
            }

            var builder = WebApplication.CreateBuilder(args);
            builder.Services.AddHostedService<Worker>();
            builder.Services.AddAuthentication().AddCookie();
            builder.Services.AddAuthorization();
            builder.Services.AddOptions<Settings>().Validate(_ => shape != "invalid", "Bad settings").ValidateOnStart();
            var app = builder.Build();
            if (shape == "broken") app.Use(next => throw new InvalidOperationException("Broken middleware"));
            if (shape == "misordered") app.UseAuthorization();
            app.UseRouting();
            if (shape != "misordered") app.UseAuthorization();
            if (shape == "opened") app.UseHsts();
            app.MapGet("/", () => app.Configuration["Greeting"]);
            var secret = app.MapGet("/private", () => "Private");
            if (shape != "opened") secret.RequireAuthorization();
            if (shape == "unknown-policy") app.MapOrders();
            app.Run();

            class Settings;

            class Worker : IHostedService
            {
                public Task StartAsync(CancellationToken token) => File.WriteAllTextAsync(Marker, "");
                public Task StopAsync(CancellationToken token) => Console.Out.WriteLineAsync("Worker stopped");
                static string Marker => Environment.GetEnvironmentVariable("MARKER") ?? "bin/started";
            }
            """);
        Folder.Write("Orders/Api.cs", """
            static class Api
            {
                public static void MapOrders(this WebApplication app)
                {
                    app.MapGet("/orders", () => "None").RequireAuthorization("Missing");
                }
            }
            """);
        Folder.Write("Hosting/Startup.cs", """
            class Startup
            {
                public void ConfigureServices(IServiceCollection services) =>
                    services.AddRouting().AddHostedService<Worker>();

                public void Configure(IApplicationBuilder app)
                {
                    app.UseRouting();
                    app.UseEndpoints(endpoints => endpoints.MapGet("/", () => "Hello"));
                }
            }
            """);

        (await feed.Tool.CheckAsync(Folder.Path)).AssertExitCode(0);
    }

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }
}
