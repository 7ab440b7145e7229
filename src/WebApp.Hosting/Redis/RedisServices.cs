using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.DependencyInjection.Extensions;
using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>Moves what several instances of the app must share into Redis.</summary>
internal static class RedisServices
{
    public const string Key = "ConnectionStrings:Redis";

    private const string ExpectedForm = "must have the form host:port[,password=…][,ssl=true]";

    // In milliseconds. A slower answer counts as an outage. The setting can name others, because the last value
    // wins. The client takes asyncTimeout from syncTimeout.
    private const string DefaultTimeouts = "connectTimeout=3000,syncTimeout=1000";

    /// <summary>Keeps the output cache and the sessions in Redis, and watches its health.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(IConfiguration settings, IServiceCollection services)
    {
        var options = Parse(settings[Key]!);
        services.AddSingleton(provider =>
            new RedisConnection(options, provider.GetRequiredService<ILogger<RedisConnection>>()));
        services.AddHttpContextAccessor();

        services.RemoveAll<IOutputCacheStore>();
        services.AddSingleton<IOutputCacheStore, RedisPages>();

        services.RemoveAll<IDistributedCache>();
        services.AddSingleton<IDistributedCache, RedisSessions>();

        services.AddHostedService<RedisMonitor>();
        services.AddHealthChecks().AddCheck<RedisHealthCheck>("redis");
    }

    /// <summary>Keeps the data protection keys in Redis.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void AddKeys(IServiceCollection services)
    {
        services.AddSingleton<RedisKeys>();
        services.AddOptions<KeyManagementOptions>()
            .Configure<RedisKeys>((options, keys) => options.XmlRepository = keys);
    }

    private static ConfigurationOptions Parse(string setting)
    {
        // Refuses a URL. The client would take it for the name of a host, and log it with its password.
        var host = setting.Split(',')[0];
        if (host.Contains("://", StringComparison.Ordinal))
        {
            throw Settings.Wrong(Key, $"{ExpectedForm}, not that of a URL.");
        }

        ConfigurationOptions options;
        try
        {
            options = ConfigurationOptions.Parse($"{DefaultTimeouts},{setting}");
        }
        catch (ArgumentException failure)
        {
            throw Settings.Wrong(Key, $"{ExpectedForm}: {failure.Message}");
        }

        if (options.EndPoints.Count == 0)
        {
            throw Settings.Wrong(Key, $"{ExpectedForm}: it names no valid host and port.");
        }

        return options;
    }
}
