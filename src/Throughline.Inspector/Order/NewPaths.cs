using System.Collections;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>The paths that a stage may give a request in place of the one that it came with.</summary>
internal static class NewPaths
{
    // As in a rewrite's replacement, "$" starts a part that is not known before the request.
    private const string Anywhere = "/$";

    public static bool ChangesPath(this Stage stage) => Of(stage).Any();

    public static bool CanSendTo(this Stage stage, Lane lane, IEnumerable<Endpoint> endpoints) => Of(stage).Any(path => path.Split('$') is [var known, _, ..]
        ? endpoints.OfType<RouteEndpoint>().Any(endpoint => endpoint.RoutePattern.MayStartWith(known.Split('/')[1..^1]))
        : lane.EndpointsAt(path).Intersect(endpoints).Any());

    public static IEnumerable<IRule> RewriteRules(this Stage stage) => Closures.Find<RewriteOptions>(stage.Instance)?.Rules ?? [];

    private static IEnumerable<string> Of(Stage stage) => (stage.Kind switch
    {
        "Rewriter" => stage.RewriteRules().Select(Of),
        "PathBase" => [Anywhere],
        "ExceptionHandler" => [Closures.Find<ExceptionHandlerOptions>(stage.Instance)?.ExceptionHandlingPath.Value],
        "StatusCodePages" => Closures.Captured(Closures.Find<StatusCodePagesOptions>(stage.Instance)?.HandleAsync.Target)
            .Where(captured => captured.Field.Name == "pathFormat").Select(captured => $"{captured.Value}".Replace("{0}", "404")),
        _ => [],
    }).OfType<string>().Where(path => path.StartsWith('/'));

    /// <returns>Null for a rule that only answers, with a redirect or a refusal.</returns>
    private static string? Of(IRule rule)
    {
        object? Read(string property) => rule.GetType().GetProperty(property)?.GetValue(rule);
        static bool Rewrites(object? action) => action?.GetType().Name == "RewriteAction";

        return (rule.GetType().IsFramework() ? rule.GetType().Name : "") switch
        {
            var name when name.StartsWith("Redirect", StringComparison.Ordinal) => null,
            "RewriteRule" when Read("Replacement") is string to && !to.Contains("://", StringComparison.Ordinal) => '/' + to.Split('?')[0].TrimStart('/'),
            "IISUrlRewriteRule" when Read("Action") is { } action => Rewrites(action) ? Anywhere : null,
            "ApacheModRewriteRule" when Read("Actions") is IEnumerable actions => actions.Cast<object>().Any(Rewrites) ? Anywhere : null,
            _ => Anywhere,
        };
    }
}
