using System.Collections.Concurrent;

namespace WebApp.Hosting.Redis;

/// <summary>
/// The pages that this instance has just read from Redis, so that a busy page is not fetched for every visitor.
/// No instance is told of an edit. Instead the copies are short-lived, and the edit waits until they have expired.
/// </summary>
internal sealed class RecentPages(TimeProvider time)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMilliseconds(50);

    // A timer may end a little early.
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(20);

    private readonly long _started = time.GetTimestamp();

    public ConcurrentDictionary<string, byte[]> ByKey { get; } = new();

    public bool HasExpired => time.GetElapsedTime(_started) >= Lifetime;

    /// <summary>When this ends, no instance serves a copy that it read before this began.</summary>
    public static Task WaitUntilAllExpireAsync(TimeProvider time) => Task.Delay(Lifetime + Margin, time);
}
