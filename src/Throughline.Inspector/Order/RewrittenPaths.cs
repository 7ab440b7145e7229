using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>The paths that a stage may give a request in place of the one that it came with.</summary>
internal static class RewrittenPaths
{
    // As in a rewrite's replacement, "$" starts a part that is not known before the request.
    private const char Unknown = '$';
    private const string Anywhere = "/$";

    public static bool ChangesPath(this Stage stage) => PathsOf(stage).Any();

    /// <summary>Whether one of the stage's new paths may lead to one of these endpoints.</summary>
    public static bool CanSendTo(this Stage stage, FlatPipeline pipeline, IEnumerable<Endpoint> endpoints) =>
        stage.Destinations(pipeline, endpoints).Any();

    /// <summary>Those of the endpoints to which one of the stage's new paths may lead.</summary>
    public static IEnumerable<Endpoint> Destinations(
        this Stage stage, FlatPipeline pipeline, IEnumerable<Endpoint> endpoints) =>
        PathsOf(stage).SelectMany(path => LedToBy(path, pipeline, endpoints));

    /// <summary>Whether it has a rule of which nothing says where, or even whether, it rewrites.</summary>
    public static bool HasUnreadableRule(this Stage stage) =>
        stage.RewriteRules().Any(rule => PathOf(rule) == Anywhere);

    public static IEnumerable<IRule> RewriteRules(this Stage stage) =>
        FrameworkState.OptionsOf<RewriteOptions>(stage.Instance)?.Rules ?? [];

    private static IEnumerable<Endpoint> LedToBy(string path, FlatPipeline pipeline, IEnumerable<Endpoint> endpoints)
    {
        var unknownFrom = path.IndexOf(Unknown);
        if (unknownFrom < 0)
        {
            return pipeline.EndpointsAt(path).Intersect(endpoints);
        }

        // Of "/admin/page-$1", only "admin" is a whole segment. The first piece is empty, the last unfinished.
        var pieces = path[..unknownFrom].Split('/');
        var knownSegments = pieces[1..^1];
        return endpoints
            .OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.RoutePattern.MayStartWith(knownSegments));
    }

    private static IEnumerable<string> PathsOf(Stage stage)
    {
        IEnumerable<string?> paths = stage.Kind switch
        {
            StageKind.Rewriter => stage.RewriteRules().Select(PathOf),
            StageKind.PathBase => [Anywhere],
            StageKind.ExceptionHandler => [ErrorPathOf(stage)],
            StageKind.StatusCodePages => StatusPathsOf(stage),
            _ => [],
        };
        return paths.OfType<string>().Where(path => path.StartsWith('/'));
    }

    private static string? ErrorPathOf(Stage handler) =>
        FrameworkState.OptionsOf<ExceptionHandlerOptions>(handler.Instance)?.ExceptionHandlingPath.Value;

    // UseStatusCodePagesWithReExecute keeps its path only in the lambda that handles a response.
    private static IEnumerable<string> StatusPathsOf(Stage statusPages)
    {
        var options = FrameworkState.OptionsOf<StatusCodePagesOptions>(statusPages.Instance);
        var path = FrameworkState.ReExecutePath(options?.HandleAsync);
        return path is null ? [] : [path.Replace("{0}", "404")];
    }

    /// <returns>Null for a rule that only answers, with a redirect or a refusal.</returns>
    private static string? PathOf(IRule rule)
    {
        if (rule.Replacement() is not { } replacement)
        {
            return rule.OnlyAnswers() ? null : Anywhere;
        }

        var isWholeUrl = replacement.Contains("://", StringComparison.Ordinal);
        var withoutQuery = replacement.Split('?')[0];
        return isWholeUrl ? Anywhere : '/' + withoutQuery.TrimStart('/');
    }
}
