using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Throughline.Testing.Client;
using Throughline.Testing.Server;

namespace Throughline.Testing;

/// <summary>Turns tracing on for a test.</summary>
public static class PipelineTraceSetup
{
    /// <summary>
    /// Makes a factory like this one, whose app traces every request. The app needs no change, may run in any
    /// environment, and gets no new route. Disposing of the first factory disposes of the new one too.
    /// </summary>
    /// <param name="factory">Any factory. It stays as it is.</param>
    /// <param name="configure">Says where to write the story of an unexpected answer.</param>
    /// <returns>The new factory.</returns>
    public static WebApplicationFactory<TEntryPoint> WithPipelineTraces<TEntryPoint>(
        this WebApplicationFactory<TEntryPoint> factory, Action<PipelineTraceOptions>? configure = null)
        where TEntryPoint : class
    {
        ArgumentNullException.ThrowIfNull(factory);

        // A factory that is derived from the new one has an app of its own, and adds to the same coverage.
        var coverage = new Coverage();
        return DerivedFactory<TEntryPoint>.Create(
            factory,
            configureHost: builder => builder.ConfigureTestServices(services => TracedApp.AddTo(services, coverage)),
            configureClient: client => client.UsePipelineTraces(configure));
    }

    /// <summary>Makes the app trace every request. Call it in your own factory's <c>ConfigureWebHost</c>.</summary>
    /// <param name="builder">The app's web host.</param>
    /// <returns>The same builder.</returns>
    public static IWebHostBuilder UsePipelineTraces(this IWebHostBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.ConfigureTestServices(services => TracedApp.AddTo(services, new Coverage()));
    }

    /// <summary>
    /// Makes a client keep the trace of each redirect that it follows, and write the story of each unexpected
    /// answer. Call it before the client's first request, as in your own factory's <c>ConfigureClient</c>.
    /// </summary>
    /// <param name="client">A client of an app that traces.</param>
    /// <param name="configure">Says where to write the story of an unexpected answer.</param>
    /// <returns>The same client.</returns>
    public static HttpClient UsePipelineTraces(this HttpClient client, Action<PipelineTraceOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(client);

        var handler = TraceHandler.AddTo(client);
        configure?.Invoke(handler.Options);
        return client;
    }
}
