using System.Collections;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Puts a probe before each filter of a minimal API. It gives each endpoint one more convention, so call
/// it before anything reads routing's endpoints. The lists of conventions are private, and a test pins them.
/// </summary>
internal static class EndpointFilterProbeInserter
{
    public static void Weave(EndpointDataSource? source)
    {
        if (source is CompositeEndpointDataSource composite)
        {
            WeaveAll(composite.DataSources);
        }
        else if (Closures.Find<RouteGroupBuilder>(source) is IEndpointRouteBuilder group)
        {
            WeaveAll(group.DataSources);
        }
        else if (source?.GetType().Name == "RouteEndpointDataSource")
        {
            foreach (var route in Closures.Find<IList>(source) ?? Array.Empty<object>())
            {
                var conventions = Properties.Read(route, "Conventions") as List<Action<EndpointBuilder>>;
                if (conventions is not null && !conventions.Contains(AddProbes))
                {
                    conventions.Add(AddProbes);
                }
            }
        }
    }

    private static void WeaveAll(IEnumerable<EndpointDataSource> sources)
    {
        foreach (var source in sources)
        {
            Weave(source);
        }
    }

    /// <summary>Adds no filter, so an endpoint that has none is built just as it was.</summary>
    private static void AddProbes(EndpointBuilder endpoint)
    {
        var factories = endpoint.FilterFactories;
        for (var i = 0; i < factories.Count; i++)
        {
            var factory = factories[i];
            factories[i] = (context, next) =>
            {
                // Filters are built from the last to the first. What has no probe yet is the handler.
                var probedNext = next.Target is EndpointFilterProbe
                    ? next
                    : EndpointFilterProbe.ForHandler(next, context.MethodInfo).InvokeAsync;

                // A factory that has nothing to do here hands back what it was given.
                var filter = factory(context, probedNext);
                return filter == probedNext ? next : EndpointFilterProbe.ForFilter(filter).InvokeAsync;
            };
        }
    }
}
