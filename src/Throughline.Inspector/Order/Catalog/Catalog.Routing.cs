using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule CorsBeforeRouting = new(
        "TL0009", "cors-before-routing", Error, (Cors, Routing),
        "Endpoints with a CORS policy throw.");

    public static readonly Rule AntiforgeryBeforeRouting = new(
        "TL0010", "antiforgery-before-routing", Error, (Antiforgery, Routing),
        "Endpoints that bind a form throw.",
        when: "An endpoint validates tokens",
        varies: "warning on .NET 11, where no token is checked but nothing throws");

    public static readonly Rule RateLimiterBeforeRouting = new(
        "TL0011", "rate-limiter-before-routing", Error, (RateLimiter, Routing),
        "The endpoints' limits never apply.");

    public static readonly Rule OutputCacheBeforeRouting = new(
        "TL0012", "output-cache-before-routing", Error, (OutputCache, Routing),
        "Endpoints that ask to be cached never are.");

    public static readonly Rule TimeoutsBeforeRouting = new(
        "TL0013", "timeouts-before-routing", Error, (RequestTimeouts, Routing),
        "The endpoints' time limits never apply.");

    public static readonly Rule LocalizationBeforeRouting = new(
        "TL0014", "localization-before-routing", Error, (RequestLocalization, Routing),
        "It takes the culture from route values, which do not exist yet, so the URL's culture is ignored.",
        when: "The culture comes from route values");

    public static readonly Rule EndpointReadBeforeRouting = new(
        "TL0015", "endpoint-read-before-routing", Warning, ("a stage", Routing),
        "It reads the endpoint or its route values, which are empty there.",
        when: "The app's middleware reads the endpoint before `next`, or any stage reads route values, or metadata "
        + "that an endpoint has",
        varies: "note if it looks again afterwards");

    public static readonly Rule RoutingBeforeMethodOverride = new(
        "TL0016", "routing-before-method-override", Error, (Routing, HttpMethodOverride),
        "The endpoint is chosen for the original method, so an overridden request gets 405 or the wrong endpoint.",
        when: "Either the app or the host has put routing there");

    public static readonly Rule RoutingBeforePathChange = new(
        "TL0017", "routing-before-path-change", Error, (Routing, "a change of path"),
        "The endpoint is chosen for the original path, so the new path gives 404 or the wrong endpoint.",
        when: "A rewrite, a path base or a re-execution is where nothing routes again: a `Startup` class or a "
        + "branch");
}
