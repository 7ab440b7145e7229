using System.Collections.Concurrent;

namespace Throughline.Testing.Server;

/// <summary>The endpoints that requests have reached, and those at which they were refused.</summary>
internal sealed class Coverage
{
    private static readonly ConcurrentDictionary<string, Coverage> ByApplication = new();

    // Two hosts of one app have different objects for an endpoint, so it is known by its description.
    private readonly ConcurrentDictionary<(string Endpoint, bool IsRefusal), bool> _seen = new();

    /// <summary>The coverage of one app, through every factory in this process.</summary>
    public static Coverage OfRun(string application) => ByApplication.GetOrAdd(application, _ => new Coverage());

    public void Add(PipelineEndpoint endpoint, bool isRefusal) => _seen[(Describe(endpoint), isRefusal)] = true;

    public bool WasReached(PipelineEndpoint endpoint) => _seen.ContainsKey((Describe(endpoint), IsRefusal: false));

    public bool WasRefused(PipelineEndpoint endpoint) => _seen.ContainsKey((Describe(endpoint), IsRefusal: true));

    private static string Describe(PipelineEndpoint endpoint) =>
        $"{endpoint} {endpoint.Handler} {string.Join(' ', endpoint.Hosts)}";
}
