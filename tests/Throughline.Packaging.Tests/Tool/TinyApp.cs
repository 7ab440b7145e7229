namespace Throughline.Packaging.Tests;

/// <summary>One app, built once, for <c>throughline request</c> to ask.</summary>
public sealed class TinyApp : IAsyncLifetime
{
    public TempFolder Folder { get; } = new();

    public async ValueTask InitializeAsync()
    {
        Folder.Write("Tiny.csproj", """
            <Project Sdk="Microsoft.NET.Sdk.Web">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
            </Project>
            """);
        Folder.Write("Program.cs", """
            Console.WriteLine("Noise on standard output");
            if (args is ["throws"]) throw new InvalidOperationException("No connection string");

            var builder = WebApplication.CreateBuilder(args);
            builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = 1234);
            var app = builder.Build();
            app.Lifetime.ApplicationStopping.Register(() => File.WriteAllText("bin/stopped", ""));
            app.MapPut("/orders", (Order order, HttpContext context) =>
            {
                var limit = context.Features.Get<Microsoft.AspNetCore.Http.Features.IHttpMaxRequestBodySizeFeature>();
                var shop = context.Request.Headers["X-Shop"];
                context.Response.Headers["X-Seen"] = $"{order.Quantity} {shop} {limit.MaxRequestBodySize}";
            });
            app.MapGet("/fail", string () => throw new Exception("Out of\e[2J stock", new IOException("No disk")));
            app.MapGet("/inspector", async () =>
            {
                var page = await new HttpClient().GetAsync($"{app.Urls.Single()}/_pipeline/api/traces");
                return Results.StatusCode((int)page.StatusCode);
            });
            app.Run();

            record Order(int Quantity);
            """);

        await Command.SucceedAsync("dotnet", "build", Folder.Path);
    }

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }
}
