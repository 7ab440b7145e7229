namespace WebApp.Pipeline;

/// <summary>Adds safe defaults to every response: what a browser may do with it, and whom a proxy may hand it to.</summary>
public sealed class SecurityHeadersMiddleware(RequestDelegate next)
{
    /// <summary>Scripts and styles come from this site's files, never from inline text. Articles may show any HTTPS image.</summary>
    public static string Policy(string scripts = "'self'", string styles = "'self'") =>
        $"default-src 'self'; script-src {scripts}; style-src {styles}; img-src 'self' data: https:; "
        + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private static readonly string DefaultPolicy = Policy();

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
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "strict-origin-when-cross-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";

        if (headers.ContentSecurityPolicy.Count == 0)
        {
            headers.ContentSecurityPolicy = DefaultPolicy;
        }

        // Proxies may keep a response only if its endpoint said so.
        if (headers.CacheControl.Count == 0)
        {
            headers.CacheControl = "private, no-cache";
        }

        // CORS says this only to a caller that sent an Origin. A proxy would hand the copy without CORS headers to everyone.
        if (context.Request.IsApi() && !headers.Vary.Contains("Origin"))
        {
            headers.Append("Vary", "Origin");
        }

        return Task.CompletedTask;
    }
}
