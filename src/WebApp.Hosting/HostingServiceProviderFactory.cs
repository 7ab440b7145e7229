using Microsoft.AspNetCore.Builder;
using WebApp.Hosting.Azure;
using WebApp.Hosting.Redis;

namespace WebApp.Hosting;

/// <summary>
/// Turns on each hosting choice that the settings ask for. It is a service provider factory because the
/// host calls one inside <c>Build()</c>, when every source of settings is in place and services can
/// still be added.
/// </summary>
/// <remarks>
/// A choice that is off loads no assembly. For that, this class names no type of any package, and each
/// method that it calls to turn a choice on is marked <c>NoInlining</c>.
/// </remarks>
internal sealed class HostingServiceProviderFactory(WebApplicationBuilder builder)
    : IServiceProviderFactory<IServiceCollection>
{
    /// <summary>Called first, to add services.</summary>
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

        AddKeyStore(settings, services);

        if (settings.Has(AppServiceLogs.Key))
        {
            AppServiceLogs.Add(builder.Logging);
        }

        var server = settings.Choose("Hosting:Server", fallback: "Kestrel", ["Kestrel", "HttpSys"]);
        if (server == "HttpSys")
        {
            HttpSys.Use(builder.WebHost);
        }

        var telemetry = TelemetrySettings.Read(settings);
        if (telemetry is not null)
        {
            Telemetry.Add(telemetry, builder);
        }

        return services;
    }

    /// <summary>Called second, to build the dependency injection container from those services.</summary>
    public IServiceProvider CreateServiceProvider(IServiceCollection containerBuilder)
    {
        var container = builder.Configuration.Choose(
            "Hosting:Container", fallback: "Default", ["Default", "Autofac", "Lamar"]);

        return container switch
        {
            "Autofac" => AutofacContainer.Build(containerBuilder),
            "Lamar" => LamarContainer.Build(containerBuilder),
            _ => BuildDefaultContainer(containerBuilder),
        };
    }

    private ServiceProvider BuildDefaultContainer(IServiceCollection services)
    {
        // The checks that the host makes when it builds the container itself.
        var isDevelopment = builder.Environment.IsDevelopment();
        return services.BuildServiceProvider(new ServiceProviderOptions
        {
            ValidateScopes = isDevelopment,
            ValidateOnBuild = isDevelopment,
        });
    }

    /// <summary>Chooses where the data protection keys are kept. They encrypt the site's cookies.</summary>
    private static void AddKeyStore(IConfiguration settings, IServiceCollection services)
    {
        var store = settings.Choose("Hosting:Keys", DefaultKeyStore(settings), ["Disk", "Redis", "AzureBlob"]);
        if (store == "Redis")
        {
            settings.Require(RedisServices.Key, reason: "Hosting:Keys is Redis");
            RedisServices.AddKeys(services);
        }
        else if (store == "AzureBlob")
        {
            settings.Require(BlobKeys.Key, reason: "Hosting:Keys is AzureBlob");
            BlobKeys.Add(settings, services);
        }
    }

    private static string DefaultKeyStore(IConfiguration settings)
    {
        if (settings.Has(BlobKeys.Key))
        {
            return "AzureBlob";
        }

        if (settings.Has(RedisServices.Key))
        {
            return "Redis";
        }

        return "Disk";
    }
}
