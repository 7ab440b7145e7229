using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>Asks Redis every second, so that even an idle app notices an outage, its end, or lost keys.</summary>
/// <param name="keyStores">One if the data protection keys are kept in Redis, and none otherwise.</param>
internal sealed class RedisMonitor(RedisConnection redis, TimeProvider time, IEnumerable<RedisKeys> keyStores)
    : BackgroundService
{
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        // Checks once before the first request, because Redis counts as down until it has been checked.
        await CheckAsync();
        await base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        // Once more, because this instance may hold the last copy of the keys.
        await base.StopAsync(cancellationToken);
        await redis.TryIfUpAsync(WatchAsync);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), time);

        // Disposing the timer ends the loop with no exception, which the host would log after a failed start.
        using var stopping = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            await CheckAsync();
        }
    }

    private async Task CheckAsync()
    {
        if (redis.IsUp)
        {
            await redis.TryAsync(WatchAsync);
        }
        else
        {
            await redis.RecoverAsync(RepairAsync);
        }
    }

    private async Task WatchAsync(IDatabase database)
    {
        await database.PingAsync();
        foreach (var keyStore in keyStores)
        {
            await keyStore.KeepStoredAsync(database);
        }
    }

    private async Task RepairAsync(IDatabase database)
    {
        // Evicts the cached pages before they are read again. During the outage any instance may have
        // missed an eviction, even one that has since stopped.
        await RedisPages.EvictAsync(database);

        foreach (var keyStore in keyStores)
        {
            keyStore.Synchronize();
        }
    }
}
