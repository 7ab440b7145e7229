namespace WebApp.Pipeline;

/// <summary>Adds safe defaults to every response: what a browser may do with it, and who may cache it.</summary>
public sealed class SecurityHeadersMiddleware(RequestDelegate next)
{
    private static readonly string DefaultPolicy = Policy();

    /// <summary>The site's content security policy, or a variant of it for an endpoint that needs more.</summary>
    public static string Policy(string scripts = "'self'", string styles = "'self'") =>
        ContentSecurityPolicy.Build(scripts, styles);

    public Task InvokeAsync(HttpContext context)
    {
        // The exception handler clears the headers, but not this callback.
        context.Response.OnStarting(SetHeaders, context);
        return next(context);
    }

    private static Task SetHeaders(object state)
    {
        var context = (HttpContext)state;
        var headers = context.Response.Headers;

        // Believe the Content-Type, and never show this page in a frame.
        // TryAdd keeps a header that the endpoint has set itself.
        headers.TryAdd("X-Content-Type-Options", "nosniff");
        headers.TryAdd("X-Frame-Options", "DENY");

        // Tell other sites our host but not the path, and give their windows no handle on ours.
        headers.TryAdd("Referrer-Policy", "strict-origin-when-cross-origin");
        headers.TryAdd("Cross-Origin-Opener-Policy", "same-origin");

        // Load scripts and styles from this site only.
        headers.TryAdd("Content-Security-Policy", DefaultPolicy);

        // Proxies may keep a response only if its endpoint said so.
        headers.TryAdd("Cache-Control", "private, no-cache");

        // Every 401 must say how to sign in.
        if (context.Response.StatusCode == StatusCodes.Status401Unauthorized && headers.WWWAuthenticate.Count == 0)
        {
            headers.WWWAuthenticate = context.Request.IsApi() ? "Bearer" : "Cookie";
        }

        // CORS says this only to a caller that sent an Origin.
        // Without it, a proxy would hand the copy that has no CORS headers to everyone.
        if (context.Request.IsApi() && !headers.Vary.Contains("Origin"))
        {
            headers.Append("Vary", "Origin");
        }

        return Task.CompletedTask;
    }
}
