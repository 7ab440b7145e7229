using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>
/// The app's one connection to Redis, with a circuit breaker: after a failure, requests leave Redis alone
/// until <see cref="RedisMonitor"/> finds it well again.
/// </summary>
internal sealed partial class RedisConnection : IDisposable
{
    /// <summary>Begins every key that the app stores.</summary>
    public const string Prefix = "WebApp:";

    private const long NeverRecovered = -1;

    private readonly ILogger _logger;
    private readonly TimeSpan _commandTimeout;

    // Redis is up while these two are equal. With a plain flag, a recovery could erase a failure that
    // happened on another thread while it ran.
    private long _failures;
    private long _failuresAtRecovery = NeverRecovered;

    public RedisConnection(ConfigurationOptions options, ILogger<RedisConnection> logger)
    {
        _logger = logger;
        _commandTimeout = TimeSpan.FromMilliseconds(options.AsyncTimeout);

        // While Redis is away: start all the same, fail each command at once, and keep reconnecting.
        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(1000);
        options.KeepAlive = 5;
        Multiplexer = ConnectionMultiplexer.Connect(options);

        // A wrong password stops start-up, because waiting would not cure it as it cures an outage.
        if (!Multiplexer.IsConnected && RefusesPassword())
        {
            Multiplexer.Dispose();
            throw Settings.Wrong(RedisServices.Key, "has a missing or wrong password: Redis refused it.");
        }

        Multiplexer.ConnectionFailed += (_, failed) => ReportFailure(failed.Exception);
    }

    public IConnectionMultiplexer Multiplexer { get; }

    public IDatabase Database => Multiplexer.GetDatabase();

    /// <summary>False until the first recovery, and from each failure until the next.</summary>
    public bool IsUp => Volatile.Read(ref _failuresAtRecovery) == Volatile.Read(ref _failures);

    /// <summary>
    /// Cancellation counts: the client cancels the commands of a connection that it gives up on.
    /// </summary>
    public static bool IsOutage(Exception failure) =>
        failure is RedisException or TimeoutException or OperationCanceledException;

    /// <summary>Runs the work, and marks Redis as down if it fails. It never throws.</summary>
    /// <returns>Whether the work was done in time.</returns>
    public async Task<bool> TryAsync(Func<IDatabase, Task> work)
    {
        try
        {
            // A time limit of our own, because the client looks for overdue commands only once a second.
            await work(Database).WaitAsync(_commandTimeout);
            return true;
        }
        catch (Exception failure)
        {
            // Every type is caught: one that escaped would end the monitor, and the host with it.
            ReportFailure(failure);
            return false;
        }
    }

    /// <summary>Like <see cref="TryAsync"/>, but does not even try while Redis is down.</summary>
    public async Task<bool> TryIfUpAsync(Func<IDatabase, Task> work) => IsUp && await TryAsync(work);

    /// <summary>Marks Redis as up, unless the repair fails or something else does meanwhile.</summary>
    public async Task RecoverAsync(Func<IDatabase, Task> repair)
    {
        var failuresBeforeRepair = Volatile.Read(ref _failures);
        if (await TryAsync(repair))
        {
            Volatile.Write(ref _failuresAtRecovery, failuresBeforeRepair);
            LogUp();
        }
    }

    /// <summary>Marks Redis as down. It logs one line for an outage, not one for each request.</summary>
    public void ReportFailure(Exception? cause)
    {
        var earlierFailures = Interlocked.Increment(ref _failures) - 1;

        // NeverRecovered counts as zero, so that an outage at start-up is logged too.
        var recoveredFailures = Math.Max(Volatile.Read(ref _failuresAtRecovery), 0);
        var isNewOutage = earlierFailures == recoveredFailures;
        if (isNewOutage)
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
            return IsAuthenticationFailure(failure) || IsAuthenticationFailure(failure.InnerException);
        }
    }

    private static bool IsAuthenticationFailure(Exception? failure) =>
        failure is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure };

    [LoggerMessage(
        LogLevel.Warning,
        "Redis (ConnectionStrings:Redis) is unavailable, "
        + "so pages are not cached and sessions are not kept: {Cause}")]
    private partial void LogDown(string? cause);

    [LoggerMessage(LogLevel.Information, "Redis is available")]
    private partial void LogUp();
}
