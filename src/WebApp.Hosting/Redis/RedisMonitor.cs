namespace WebApp.Hosting.Redis;

/// <summary>Asks Redis every second, so that an idle instance also notices an outage and its end.</summary>
internal sealed class RedisMonitor(RedisConnection redis, TimeProvider time, IEnumerable<RedisKeys> keyStores) : BackgroundService
{
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await CheckAsync();
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await CheckAsync();
        }
    }

    private Task CheckAsync() => redis.IsUp ? redis.TryAsync(database => database.PingAsync()) : redis.RecoverAsync(async database =>
    {
        // Any instance may have missed an eviction, even one that has since stopped. So each evicts before it reads again.
        await RedisPages.EvictAsync(database);
        foreach (var keys in keyStores)
        {
            keys.Synchronize();
        }
    });
}
