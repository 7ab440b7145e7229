using Microsoft.AspNetCore.Mvc.Testing;
using Throughline.Inspector.Endpoints;
using Throughline.Testing.Server;

namespace Throughline.Testing;

/// <summary>Lists what the tests have left untried. Ask after the requests that should count.</summary>
public static class EndpointCoverage
{
    /// <summary>
    /// The endpoints that no request has reached. A request that authorization refused has not reached its endpoint.
    /// The files of <c>MapStaticAssets</c> are left out.
    /// </summary>
    /// <param name="factory">A factory whose app traces.</param>
    /// <param name="inAnyFactory">Whether to count the requests to this app through every factory of this run.</param>
    /// <returns>The endpoints, sorted by route.</returns>
    public static IReadOnlyList<PipelineEndpoint> GetUnreachedEndpoints<TEntryPoint>(
        this WebApplicationFactory<TEntryPoint> factory, bool inAnyFactory = false)
        where TEntryPoint : class
    {
        return Select(factory.Services, inAnyFactory, (row, coverage) => !coverage.WasReached(Describe(row)));
    }

    /// <summary>The protected endpoints at which authorization has refused no request.</summary>
    /// <inheritdoc cref="GetUnreachedEndpoints"/>
    public static IReadOnlyList<PipelineEndpoint> GetUnrefusedEndpoints<TEntryPoint>(
        this WebApplicationFactory<TEntryPoint> factory, bool inAnyFactory = false)
        where TEntryPoint : class
    {
        return Select(
            factory.Services,
            inAnyFactory,
            (row, coverage) => row.Access == AccessLevel.Protected && !coverage.WasRefused(Describe(row)));
    }

    private static List<PipelineEndpoint> Select(
        IServiceProvider services, bool inAnyFactory, Func<EndpointRow, Coverage, bool> isWanted)
    {
        var app = TracedApp.Of(services);
        app.WaitForRunningRequests();

        var coverage = inAnyFactory ? app.CoverageOfRun : app.Coverage;
        return app.ListEndpoints()
            .Where(row => row.Endpoint is not null && row.Kind != EndpointKind.StaticAsset)
            .Where(row => isWanted(row, coverage))
            .Select(Describe)
            .ToList();
    }

    private static PipelineEndpoint Describe(EndpointRow row) => new(row.Methods, row.Route, row.Handler, row.Hosts);
}
