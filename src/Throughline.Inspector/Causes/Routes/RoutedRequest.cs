using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>A request as routing left it, before an error page ran the pipeline again.</summary>
internal readonly struct RoutedRequest(Trace trace, FinishedRequest request)
{
    /// <summary>The step where the request turned back.</summary>
    public Step? Last { get; } = request.Steps.FindLast(step => step.Pass == 1);

    public HttpRequest Http => request.Context.Request;

    public bool WantsPage => Http.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    public string Path => Last?.Path.Value is { Length: > 0 } path ? path : "/";

    /// <summary>What the server, UsePathBase or Map took off the front of the path.</summary>
    public string PathBase =>
        Steps.SelectMany(step => step.Changes)
            .LastOrDefault(change => change is { Kind: ChangeKinds.PathBase, Phase: ChangePhases.In })?.To
        ?? Http.PathBase.Value
        ?? "";

    public IEnumerable<Step> Steps => request.Steps.Where(step => step.Pass == 1);

    /// <summary>The endpoint that the request reached. Null if it reached none.</summary>
    public Endpoint? Reached => Last?.Stage.Kind switch
    {
        StageKind.Endpoint => FallbackBehind(Last.Endpoint) ?? Last.Endpoint,
        StageKind.Routing when Last.RanEndpoint => Last.EndpointAtExit,
        _ => null,
    };

    public bool ReachedFallback => Reached is RouteEndpoint endpoint && IsFallback(endpoint);

    /// <summary>Whether no stage answered, and none made up for that on the way out.</summary>
    public bool IsUnanswered =>
        Last is { FellOffEnd: true }
        && Reached is null
        && (trace.Status >= StatusCodes.Status300MultipleChoices || trace.ReExecuted);

    /// <summary>Routing answers 405 and 415 with endpoints of its own, which have no route.</summary>
    public bool IsRefusedByRouting =>
        Reached is not (null or RouteEndpoint)
        && Last?.StatusAtExit is StatusCodes.Status405MethodNotAllowed or StatusCodes.Status415UnsupportedMediaType;

    public bool IsNotFoundByEndpoint =>
        Reached is RouteEndpoint && Last is { StatusAtExit: StatusCodes.Status404NotFound, Thrown: null };

    public string RoutingStage => (RoutingStep ?? Last)?.Stage.Name ?? StageKind.Routing;

    /// <summary>The endpoints that routing could choose from.</summary>
    public IEnumerable<RouteEndpoint> Endpoints => RoutingStep is Step routing
        ? FrameworkState.Endpoints(routing.Stage.Instance)
            .OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching != true)
        : [];

    private Step? RoutingStep => Steps.LastOrDefault(step => step.Stage.Kind == StageKind.Routing);

    public static bool IsFallback(RouteEndpoint endpoint) => endpoint.Order == int.MaxValue;

    public static bool IsStaticAsset(Endpoint endpoint) => endpoint.FindMetadata("StaticAssetDescriptor") is not null;

    /// <summary>Routing swaps a fallback to a controller or a page for an endpoint that has no route.</summary>
    private RouteEndpoint? FallbackBehind(Endpoint? endpoint)
    {
        if (endpoint is RouteEndpoint || endpoint?.Metadata.GetMetadata<ActionDescriptor>() is null)
        {
            return null;
        }

        // It does the same with a dynamic route, which wins over a fallback.
        var path = Path;
        var swapped = Endpoints
            .Where(route => route.Metadata.GetMetadata<IDynamicEndpointMetadata>() is { IsDynamic: true }
                && RoutePath.Of(route.RoutePattern).Match(path) is not null)
            .MinBy(route => (route.Order, route.RoutePattern.InboundPrecedence));
        return swapped is not null && IsFallback(swapped) ? swapped : null;
    }
}
