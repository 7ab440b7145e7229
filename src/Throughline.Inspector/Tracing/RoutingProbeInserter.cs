using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// From .NET 11 on, the host puts stages between routing and the "next" that routing was given. They are in
/// no builder's list, so this follows the chain of "next" fields and replaces each.
/// </summary>
internal static class RoutingProbeInserter
{
    /// <param name="next">The stage that follows routing in the app's pipeline.</param>
    /// <returns>The stages inside routing, in order. Empty for any other stage.</returns>
    public static List<Stage> Weave(Stage routing, RequestDelegate next)
    {
        List<Stage> inside = [];
        if (routing.Kind != StageKind.Routing)
        {
            return inside;
        }

        var link = NextOf(routing);
        while (!ReferenceEquals(link.Target, next))
        {
            var stage = new Stage(routing.Parent, isImplicit: true) { RunsInside = routing };
            StageNames.Describe(stage, factory: null, link.Target);
            inside.Add(stage);
            link.PointAt(new Probe(stage, link.Target).InvokeAsync);
            link = NextOf(stage);
        }

        return inside;
    }

    private static Link NextOf(Stage stage)
    {
        var middleware = stage.Instance ?? stage.Closure;
        return Link.ToNext(middleware) ?? throw FrameworkState.Miss(middleware, "next");
    }
}
