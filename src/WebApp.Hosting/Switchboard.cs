using Microsoft.AspNetCore.Builder;
using WebApp.Hosting.Azure;
using WebApp.Hosting.Redis;

namespace WebApp.Hosting;

/// <summary>
/// The host calls this inside <c>Build()</c>, when every source of settings is in place and services can still be added.
/// No package's type appears here, and no switch may be inlined, so a switch that is off loads no assembly.
/// </summary>
internal sealed class Switchboard(WebApplicationBuilder builder) : IServiceProviderFactory<IServiceCollection>
{
    public IServiceCollection CreateBuilder(IServiceCollection services)
    {
        var settings = builder.Configuration;

        // First, because the vault may hold any of the settings below.
        if (settings.Has(KeyVault.Key))
        {
            KeyVault.Add(settings, services);
        }

        if (settings.Has(RedisServices.Key))
        {
            RedisServices.Add(settings, services);
        }

        var keys = settings.Choose("Hosting:Keys", settings.Has(BlobKeys.Key) ? "AzureBlob" : settings.Has(RedisServices.Key) ? "Redis" : "Disk",
            ["Disk", "Redis", "AzureBlob"]);
        if (keys == "Redis")
        {
            settings.Require(RedisServices.Key, "Hosting:Keys is Redis");
            RedisServices.AddKeys(services);
        }
        else if (keys == "AzureBlob")
        {
            settings.Require(BlobKeys.Key, "Hosting:Keys is AzureBlob");
            BlobKeys.Add(settings, services);
        }

        if (settings.Has(AppServiceLogs.Key))
        {
            AppServiceLogs.Add(builder.Logging);
        }

        if (settings.Choose("Hosting:Server", "Kestrel", ["Kestrel", "HttpSys"]) == "HttpSys")
        {
            HttpSys.Use(builder.WebHost);
        }

        if (TelemetrySettings.Read(settings) is { } telemetry)
        {
            Telemetry.Add(telemetry, builder);
        }

        return services;
    }

    public IServiceProvider CreateServiceProvider(IServiceCollection containerBuilder) =>
        builder.Configuration.Choose("Hosting:Container", "Default", ["Default", "Autofac", "Lamar"]) switch
        {
            "Autofac" => AutofacContainer.Build(containerBuilder),
            "Lamar" => LamarContainer.Build(containerBuilder),

            // The checks that the host makes when it builds the container itself.
            _ => containerBuilder.BuildServiceProvider(new ServiceProviderOptions
            {
                ValidateScopes = builder.Environment.IsDevelopment(),
                ValidateOnBuild = builder.Environment.IsDevelopment(),
            }),
        };
}
