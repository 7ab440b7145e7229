using System.Collections.Concurrent;
using System.Diagnostics;

namespace WebApp.Hosting.Redis;

/// <summary>
/// The pages that this instance has just read from Redis, so that a busy page is not fetched for every visitor.
/// No instance is told of an edit. Instead the copies are short-lived, and the edit waits until they have expired.
/// </summary>
internal sealed class RecentPages
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMilliseconds(50);

    // A timer may end a little early.
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(20);

    // The real clock, because the waiting has to match on every instance.
    private readonly long _started = Stopwatch.GetTimestamp();

    public ConcurrentDictionary<string, byte[]> ByKey { get; } = new();

    public bool HasExpired => Stopwatch.GetElapsedTime(_started) >= Lifetime;

    /// <summary>When this ends, no instance serves a copy that it read before this began.</summary>
    public static Task WaitUntilAllExpireAsync() => Task.Delay(Lifetime + Margin);
}
