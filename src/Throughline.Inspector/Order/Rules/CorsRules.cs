using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage that answers above CORS answers without its headers.</summary>
internal static class CorsRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        if (lane.Ahead("Authorization", "Cors") is { } refused && lane.Protected.Any() && (lane.HasFallbackPolicy || !lane.Above("Routing").Contains(refused.Early)))
        {
            yield return refused.Swap("cors-after-authorization", Warning, "A 401 or 403 has no CORS headers, so a browser reports a CORS failure instead, and may refuse the preflight too.");
        }

        foreach (var cache in lane.Above("Cors").Where(stage => stage.Kind is "ResponseCaching" or "OutputCache"))
        {
            yield return (cache, lane.First("Cors")!).Swap("cors-after-cache", Warning, "A cache hit has no CORS headers, so cross-origin calls fail from the second one on.");
        }

        // Microsoft's documented order has both of these above CORS.
        if (lane.Ahead("StaticFiles", "Cors") is { } files)
        {
            yield return files.Swap("cors-after-static-files", Note, "Files go out with no CORS headers, which matters only if another origin fetches them, as it does fonts.");
        }

        if (lane.Ahead("RateLimiter", "Cors") is { } limited)
        {
            yield return limited.Swap("cors-after-rate-limiter", Note, "A rejected request has no CORS headers, so a script on another origin cannot tell why it failed.");
        }
    }
}
