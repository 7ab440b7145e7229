using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>The one multiplexer, and a circuit breaker: after a failure requests leave Redis alone until the monitor finds it well.</summary>
internal sealed partial class RedisConnection : IDisposable
{
    public const string Prefix = "WebApp:";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly ILogger _logger;
    private long _failures;
    private long _repaired = -1;

    public RedisConnection(ConfigurationOptions options, ILogger<RedisConnection> logger)
    {
        _logger = logger;
        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(1000);
        options.ConnectTimeout = 3000;
        options.KeepAlive = 5;
        options.SyncTimeout = options.AsyncTimeout = (int)Patience.TotalMilliseconds;
        Multiplexer = ConnectionMultiplexer.Connect(options);

        // Waiting cures an outage, but not a wrong password.
        if (!Multiplexer.IsConnected && RefusesPassword())
        {
            Multiplexer.Dispose();
            throw Settings.Wrong(RedisServices.Key, "has a missing or wrong password: Redis refused it.");
        }

        Multiplexer.ConnectionFailed += (_, failed) => Fail(failed.Exception);
    }

    public IConnectionMultiplexer Multiplexer { get; }

    public IDatabase Database => Multiplexer.GetDatabase();

    public bool IsUp => Volatile.Read(ref _repaired) == Volatile.Read(ref _failures);

    /// <summary>The client cancels the commands of a connection that it gives up on.</summary>
    public static bool IsOutage(Exception failure) => failure is RedisException or TimeoutException or OperationCanceledException;

    /// <returns>Whether the work was done in time.</returns>
    public async Task<bool> TryAsync(Func<IDatabase, Task> work)
    {
        try
        {
            // The client looks for overdue commands only once a second.
            await work(Database).WaitAsync(Patience);
            return true;
        }
        catch (Exception failure)
        {
            // Of any type: one that escaped would end the monitor, and the host with it.
            Fail(failure);
            return false;
        }
    }

    /// <summary>Closes the circuit, unless the repair fails or something else does meanwhile.</summary>
    public async Task RecoverAsync(Func<IDatabase, Task> repair)
    {
        var failures = Volatile.Read(ref _failures);
        if (await TryAsync(repair))
        {
            Volatile.Write(ref _repaired, failures);
            LogUp();
        }
    }

    public void Fail(Exception? cause)
    {
        // One line an outage, not one a request.
        if (Interlocked.Increment(ref _failures) - 1 == Math.Max(Volatile.Read(ref _repaired), 0))
        {
            LogDown(cause?.Message);
        }
    }

    public void Dispose() => Multiplexer.Dispose();

    private bool RefusesPassword()
    {
        try
        {
            Database.Ping();
            return false;
        }
        catch (Exception failure) when (IsOutage(failure))
        {
            return failure is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
                || failure.InnerException is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure };
        }
    }

    [LoggerMessage(LogLevel.Warning, "Redis (ConnectionStrings:Redis) is unavailable, so pages are not cached and sessions are not kept: {Cause}")]
    private partial void LogDown(string? cause);

    [LoggerMessage(LogLevel.Information, "Redis is available")]
    private partial void LogUp();
}
