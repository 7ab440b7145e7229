using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace WebApp.Hosting.Redis;

internal sealed class RedisHealthCheck(RedisConnection redis) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        redis.IsUp && await redis.TryAsync(database => database.PingAsync())
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("Redis is unavailable.");
}
