using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Puts a probe before each filter of a minimal API. It gives each endpoint one more convention, so call
/// it before anything reads routing's endpoints. The lists of conventions are private, and a test pins them.
/// </summary>
internal static class EndpointFilterProbeInserter
{
    public static void Weave(EndpointDataSource? source)
    {
        var inner = (source as CompositeEndpointDataSource)?.DataSources ?? FrameworkState.GroupOf(source)?.DataSources;
        foreach (var innerSource in inner ?? [])
        {
            Weave(innerSource);
        }

        foreach (var conventions in FrameworkState.Conventions(source).Where(list => !list.Contains(AddProbes)))
        {
            conventions.Add(AddProbes);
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
