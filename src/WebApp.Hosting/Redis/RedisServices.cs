using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.DependencyInjection.Extensions;
using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

internal static class RedisServices
{
    public const string Key = "ConnectionStrings:Redis";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(IConfiguration settings, IServiceCollection services)
    {
        var options = Parse(settings[Key]!);
        services.AddSingleton(provider => new RedisConnection(options, provider.GetRequiredService<ILogger<RedisConnection>>()));
        services.AddHttpContextAccessor();
        services.RemoveAll<IOutputCacheStore>().AddSingleton<IOutputCacheStore, RedisPages>();
        services.RemoveAll<IDistributedCache>().AddSingleton<IDistributedCache, RedisSessions>();
        services.AddHostedService<RedisMonitor>();
        services.AddHealthChecks().AddCheck<RedisHealthCheck>("redis");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void AddKeys(IServiceCollection services)
    {
        services.AddSingleton<RedisKeys>();
        services.AddOptions<KeyManagementOptions>().Configure<RedisKeys>((options, keys) => options.XmlRepository = keys);
    }

    private static ConfigurationOptions Parse(string setting)
    {
        const string Form = "must have the form host:port[,password=…][,ssl=true]";

        // The client would take a URL for the name of a host, and log it with its password.
        if (setting.Split(',')[0].Contains("://", StringComparison.Ordinal))
        {
            throw Settings.Wrong(Key, $"{Form}, not that of a URL.");
        }

        try
        {
            var options = ConfigurationOptions.Parse(setting);
            return options.EndPoints.Count > 0 ? options : throw Settings.Wrong(Key, $"{Form}: it names no valid host and port.");
        }
        catch (ArgumentException failure)
        {
            throw Settings.Wrong(Key, $"{Form}: {failure.Message}");
        }
    }
}
