using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule ForwardedHeadersLate = new(
        "TL0018", "forwarded-headers-late", Error, ("a stage", ForwardedHeaders),
        "It reads the scheme, and behind a proxy that ends TLS every request looks like HTTP there.",
        when: "It is below a redirect to HTTPS or to a login page, HSTS, an external sign-in, a limit by address, "
        + "or another reader of the scheme or the address",
        varies: "may be as low as a note");

    public static readonly Rule ForwardedHeadersOff = new(
        "TL0019", "forwarded-headers-off", Warning,
        "Behind a proxy the app sees the proxy's address and scheme.",
        fix: "Set ForwardedHeadersOptions.ForwardedHeaders, and keep the stage first.",
        when: "It is told to read no header");

    public static readonly Rule CorsAfterAuthorization = new(
        "TL0020", "cors-after-authorization", Warning, (Authorization, Cors),
        "A 401 or 403 has no CORS headers, so a browser reports a CORS failure instead, and may refuse the "
        + "preflight too.",
        when: "An endpoint is protected");

    public static readonly Rule CorsAfterCache = new(
        "TL0021", "cors-after-cache", Warning, ("a cache", Cors),
        "A cache hit has no CORS headers, so cross-origin calls fail from the second one on.");

    public static readonly Rule CorsAfterStaticFiles = new(
        "TL0022", "cors-after-static-files", Note, (StaticFiles, Cors),
        "Files go out with no CORS headers, which matters only if another origin fetches them, as it does fonts.");

    public static readonly Rule CorsAfterRateLimiter = new(
        "TL0023", "cors-after-rate-limiter", Note, (RateLimiter, Cors),
        "A rejected request has no CORS headers, so a script on another origin cannot tell why it failed.");

    public static readonly Rule OutputCacheBeforeAuthentication = new(
        "TL0024", "output-cache-before-authentication", Warning, (OutputCache, Authentication),
        "It takes everyone for a visitor, so a signed-in user gets a copy made for someone else.",
        when: "An endpoint is cached");

    public static readonly Rule CacheBeforeAuthorization = new(
        "TL0025", "cache-before-authorization", Warning, ("a cache", Authorization),
        "A hit is never authorized, so a stored copy of a protected response goes to anyone.",
        when: "A protected endpoint is cached");

    public static readonly Rule OutputCacheBeforeCompression = new(
        "TL0026", "output-cache-before-compression", Error,
        "A client gets an encoding that it did not ask for.",
        fix: "Add SetVaryByHeader(\"Accept-Encoding\") to the policy, or move ResponseCompression above it.",
        when: "A policy's key is the same for two encodings");
}
