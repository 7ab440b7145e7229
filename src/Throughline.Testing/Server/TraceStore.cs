using System.Collections.Concurrent;

namespace Throughline.Testing.Server;

/// <summary>Where an app leaves its traces for the tests in the same process. Nothing is evicted.</summary>
internal static class TraceStore
{
    /// <summary>
    /// The request header that ties a call of a client to its traces. A redirect that is followed carries it along.
    /// The app never sees it.
    /// </summary>
    public const string CallHeader = "Pipeline-Call";

    /// <summary>
    /// The calls that are under way, each with its traces so far. Afterwards only the response holds them, so they
    /// are freed with it.
    /// </summary>
    public static ConcurrentDictionary<string, ConcurrentQueue<PendingTrace>> Calls { get; } = new();

    /// <summary>The traces for any other client, by the id in the response. They stay until the app stops.</summary>
    public static ConcurrentDictionary<string, PendingTrace> ById { get; } = new();
}
