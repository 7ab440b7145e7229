namespace Throughline.Inspector.Lab;

/// <summary>At least one for each rule of the order check. The tests run them all.</summary>
internal static class Experiments
{
    public const string Absent = "(none)";

    private const string AllowOrigin = "Access-Control-Allow-Origin";
    private const string Friend = "https://friend.example";

    private const string Whole = "forwarded exceptions status-pages hsts https rewriter static-files routing timeouts localization cors "
        + "authentication rate-limiter authorization antiforgery session compression response-cache output-cache";

    /// <summary>A sound order with most parts in it, to start from with no lesson in mind.</summary>
    public static Experiment Free { get; } = new("", "Free play", "private", "status", new(Whole, "200"), new(Whole, "200")) { Id = "free", User = "alice" };

    public static IReadOnlyList<Experiment> All { get; } =
    [
        new("authorization-before-authentication", "A valid user is refused", "private", "status",
            new("routing authorization authentication", "401"), new("routing authentication authorization", "200")) { User = "alice" },
        new("authorization-before-routing", "Protected endpoints throw", "private", "status",
            new("authentication authorization routing", "500"), new("routing authentication authorization", "200")) { User = "alice" },
        new("authorization-before-routing", "Writing UseRouting strands the automatic authorization", "private", "status",
            new("routing", "500"), new("routing authentication authorization", "200")) { Id = "automatic-authorization-before-routing", User = "alice" },
        new("authorization-before-rewrite", "A rewrite reaches a protected page unchecked", "docs", "status",
            new("rewriter", "200"), new("rewriter authorization", "401")),
        new("antiforgery-before-authentication", "Signed-in form posts fail", "form", "status",
            new("antiforgery authentication", "400"), new("authentication antiforgery", "200")) { User = "alice" },
        new("certificate-forwarding-late", "A client with a certificate is anonymous", "certificate", "X-User",
            new("certificate-sign-in certificate-forwarding reads-user", "anonymous"), new("certificate-forwarding certificate-sign-in reads-user", "CN=alice")),
        new("rate-limiter-before-authentication", "Users share one allowance", "limited-users", "status",
            new("rate-limiter authentication", "429"), new("authentication rate-limiter", "200")) { User = "alice" },
        new("user-read-before-authentication", "Custom middleware sees no user", "hello", "X-User",
            new("reads-user authentication", "anonymous"), new("authentication reads-user", "alice")) { User = "alice" },

        new("cors-before-routing", "An endpoint's CORS policy throws", "open", "status", new("cors routing", "500"), new("routing cors", "200")),
        new("antiforgery-before-routing", "A form endpoint throws", "form", "status", new("antiforgery routing", "500"), new("routing antiforgery", "200")),
        new("rate-limiter-before-routing", "Limits never apply", "limited-twice", "status", new("rate-limiter routing", "200"), new("routing rate-limiter", "429")),
        new("output-cache-before-routing", "Nothing is ever cached", "cached-twice", "cached", new("output-cache routing", "no"), new("routing output-cache", "yes")),
        new("timeouts-before-routing", "An endpoint's time limit never applies", "slow", "status", new("timeouts routing", "200"), new("routing timeouts", "504")),
        new("localization-before-routing", "The URL's culture is ignored", "spanish", "body", new("localization routing", "Hello"), new("routing localization", "Hola")),
        new("endpoint-read-before-routing", "Custom middleware sees no endpoint", "hello", "X-Endpoint",
            new("reads-endpoint routing", "none"), new("routing reads-endpoint", "HTTP: GET /hello")),
        new("routing-before-method-override", "An overridden method is not routed", "override", "status", new("method-override", "405"), new("method-override routing", "200")),
        new("routing-before-path-change", "In a Startup class, a rewrite comes too late", "old", "status",
            new("routing rewriter endpoints", "404"), new("rewriter routing endpoints", "200")) { StartupStyle = true },
        new("routing-before-path-change", "In a Startup class, the error page is never reached", "throw", "body",
            new("routing exceptions endpoints", Absent), new("exceptions routing endpoints", "Sorry")) { Id = "routing-before-re-execution", StartupStyle = true },

        new("forwarded-headers-late", "A redirect loop behind a proxy", "proxied", "status", new("https forwarded", "307"), new("forwarded https", "200")),
        new("forwarded-headers-late", "A rewrite rule loops behind a proxy", "proxied", "status",
            new("https-rule forwarded", "302"), new("forwarded https-rule", "200")) { Id = "forwarded-headers-after-rewriter" },
        new("forwarded-headers-late", "No HSTS behind a proxy", "proxied", "Strict-Transport-Security",
            new("hsts forwarded", Absent), new("forwarded hsts", "max-age=2592000")) { Id = "forwarded-headers-after-hsts" },
        new("forwarded-headers-late", "All clients share the proxy's allowance", "limited-clients", "status",
            new("rate-limiter forwarded", "429"), new("forwarded rate-limiter", "200")) { Id = "forwarded-headers-after-rate-limiter" },
        new("forwarded-headers-late", "An external sign-in falls back to http", "callback", "body",
            new("external-sign-in forwarded", "Callback seen over http"), new("forwarded external-sign-in", "Callback seen over https")) { Id = "forwarded-headers-after-authentication" },
        new("authentication-before-path-base", "An external sign-in's callback gives 404", "callback-under-base", "status",
            new("external-sign-in path-base", "404"), new("path-base external-sign-in", "200")),
        new("forwarded-headers-off", "UseForwardedHeaders alone does nothing", "proxied-scheme", "body", new("forwarded-unset", "http"), new("forwarded", "https")),

        new("cors-after-authorization", "A 401 with no CORS headers", "private-cors", AllowOrigin, new("authorization cors", Absent), new("cors authorization", Friend)),
        new("cors-after-cache", "A cache hit with no CORS headers", "public-twice", AllowOrigin, new("response-cache cors", Absent), new("cors response-cache", Friend)),
        new("cors-after-static-files", "A file with no CORS headers", "file", AllowOrigin, new("static-files cors", Absent), new("cors static-files", Friend)),
        new("cors-after-rate-limiter", "A 429 with no CORS headers", "limited-twice", AllowOrigin, new("rate-limiter cors", Absent), new("cors rate-limiter", Friend)),

        new("output-cache-before-authentication", "A user gets the visitors' copy", "cached-twice", "body",
            new("output-cache authentication", "Page for a visitor"), new("authentication output-cache", "Page for alice")) { User = "alice" },
        new("cache-before-authorization", "A protected response goes to anyone", "report", "status",
            new("output-cache keyed-authorization", "200"), new("keyed-authorization output-cache", "401")),
        new("output-cache-before-compression", "An encoding that the client did not ask for", "cached-encodings", "Content-Encoding",
            new("output-cache compression", "gzip"), new("compression output-cache", Absent)),

        new("exception-handler-late", "“Put exception handling near the end”", "hello", "body", new("throws exceptions", Absent), new("exceptions throws", "Sorry")),
        new("timeouts-before-exception-handler", "499 instead of 504", "slow", "status", new("timeouts exceptions", "499"), new("exceptions timeouts", "504")),
        new("status-pages-late", "An empty 401", "private", "body", new("authorization status-pages", Absent), new("status-pages authorization", "Status page for 401")),

        new("static-files-before-default-files", "index.html is never served", "folder", "status", new("static-files default-files", "404"), new("default-files static-files", "200")),
        new("routing-before-default-files", "index.html is an endpoint that nothing routes to", "folder", "status",
            new("default-files-mapped", "404"), new("default-files-mapped routing", "200")),
        new("routing-before-static-files", "A catch-all route hides the files", "file", "body",
            new("static-files-catch-all", "No page named site.css"), new("static-files-catch-all routing", "body { margin: 0 }")),
        new("static-files-before-path-base", "Files vanish under a path base", "file-under-base", "status", new("static-files path-base", "404"), new("path-base static-files", "200")),
        new("static-files-before-https", "Files go out in the clear", "file-http", "status", new("static-files https", "200"), new("https static-files", "307")),
        new("static-files-before-compression", "Files go out uncompressed", "file", "Content-Encoding", new("static-files compression", Absent), new("compression static-files", "gzip")),
        new("static-files-before-authorization", "Files escape the fallback policy", "file", "status", new("static-files fallback-policy", "200"), new("fallback-policy static-files", "401")),

        new("session-late", "The session is not there yet", "hello", "status", new("uses-session session", "500"), new("session uses-session", "200")),
        new("culture-read-before-localization", "Custom middleware sees the server's culture", "spanish", "X-Spanish",
            new("reads-culture localization", "no"), new("localization reads-culture", "yes")),
        new("websockets-late", "Custom middleware sees no socket", "socket", "X-Socket", new("reads-socket websockets", "no"), new("websockets reads-socket", "yes")),
        new("request-decompression-late", "Custom middleware reads a compressed form", "gzip-form", "X-Text",
            new("reads-form decompression", "missing"), new("decompression reads-form", "found")),
        new("cookie-policy-late", "A cookie escapes the policy", "hello", "Set-Cookie",
            new("sets-cookie cookie-policy", "theme=dark; path=/"), new("cookie-policy sets-cookie", "theme=dark; path=/; httponly")),

        new("terminal-run", "No endpoint answers", "hello", "body", new("routing run endpoints", "Fallback"), new("routing endpoints run", "Hello")),
        new("after-endpoints", "A stage below the endpoints never runs", "proxied", "status", new("routing endpoints https", "200"), new("https routing endpoints", "307")),
        new("missing-middleware", "Services and metadata, but no stage", "limited-twice", "status", new("routing", "200"), new("routing rate-limiter", "429")),
        new("header-after-next", "A header set after next is lost", "hello", "X-Note", new("header-after", Absent), new("header-before", "set")),
    ];
}
