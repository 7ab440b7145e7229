using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>A request whose response a browser checks by the rules of CORS.</summary>
/// <param name="AskedMethod">The method that a preflight asks about. Null for any other request.</param>
/// <param name="AskedHeaders">The headers that a preflight asks about.</param>
/// <param name="HasCookies">The only sure sign that the page asked for credentials to be sent.</param>
internal sealed record CorsRequest(string Origin, string? AskedMethod, string[] AskedHeaders, bool HasCookies)
{
    public bool IsPreflight => AskedMethod is not null;

    /// <returns>Null if a browser makes no such check.</returns>
    public static CorsRequest? From(Trace trace, HttpRequest request)
    {
        var headers = request.Headers;
        if (headers.Origin is not [{ Length: > 0 } origin] || !IsInCorsMode(request) || IsSameOrigin(origin, request))
        {
            return null;
        }

        if (HttpMethods.IsOptions(trace.Method) && headers.AccessControlRequestMethod is [{ } method])
        {
            var asked = headers.GetCommaSeparatedValues("Access-Control-Request-Headers");
            return new CorsRequest(origin, method, asked, HasCookies: false);
        }

        return new CorsRequest(origin, AskedMethod: null, AskedHeaders: [], HasCookies: headers.Cookie.Count > 0);
    }

    private static bool IsInCorsMode(HttpRequest request)
    {
        var headers = request.Headers;
        if (headers["Sec-Fetch-Mode"] is [var mode])
        {
            return mode == "cors";
        }

        // Over plain HTTP a browser sends the Sec-Fetch headers only to localhost.
        var isNavigation = headers.UpgradeInsecureRequests.Count > 0;
        var isWebSocket = headers.SecWebSocketVersion.Count > 0;
        return !isNavigation && !isWebSocket;
    }

    private static bool IsSameOrigin(string origin, HttpRequest request)
    {
        // The browser's own word holds even behind a proxy that changes the host.
        if (request.Headers["Sec-Fetch-Site"] is [var site])
        {
            return site is "same-origin" or "none";
        }

        // A proxy may have turned HTTPS into HTTP, so an HTTPS origin counts whatever the request's scheme.
        return origin.Equals($"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
            || origin.Equals($"https://{request.Host}", StringComparison.OrdinalIgnoreCase);
    }
}
