namespace Throughline.Inspector.Web;

/// <param name="Docs">The address of Microsoft's page about it.</param>
internal sealed record StockStage(string Purpose, string Docs);

/// <summary>What each of the framework's own middleware is for, by its kind.</summary>
internal static class StockStages
{
    public const string WritingMiddleware = Site + "fundamentals/middleware/write";

    private const string Site = "https://learn.microsoft.com/aspnet/core/";

    private static readonly Dictionary<string, StockStage> ByKind = new()
    {
        ["Antiforgery"] = new(
            "Checks the token of a posted form, so that another site cannot post in a user's name.",
            Site + "security/anti-request-forgery"),
        ["Authentication"] = new(
            "Works out who is asking, from a cookie or a token, and sets the user.",
            Site + "security/authentication/"),
        ["Authorization"] = new(
            "Refuses a user who may not use the endpoint that routing chose.",
            Site + "security/authorization/introduction"),
        ["CertificateForwarding"] = new(
            "Takes the client's certificate from a header that a proxy set.",
            Site + "security/authentication/certauth"),
        ["CookiePolicy"] = new(
            "Applies consent and security rules to each cookie that is set below it.",
            Site + "security/gdpr"),
        ["Cors"] = new(
            "Tells a browser which other origins may read a response, and answers its preflight.",
            Site + "security/cors"),
        ["CsrfProtection"] = new(
            "Marks a form that another origin posted, by Sec-Fetch-Site and Origin, so that the endpoint refuses it.",
            Site + "security/anti-request-forgery"),
        ["DefaultFiles"] = new(
            "Rewrites a folder's path to that of its index file. It serves nothing itself.",
            Site + "fundamentals/static-files"),
        ["DeveloperExceptionPage"] = new(
            "Catches an exception from below and shows its stack trace. For Development only.",
            Site + "fundamentals/error-handling"),
        ["DirectoryBrowser"] = new(
            "Answers a request for a folder with a list of its files.",
            Site + "fundamentals/static-files"),
        ["Endpoint"] = new(
            "Runs the endpoint that routing chose. With none, the request goes on to a 404.",
            Site + "fundamentals/routing"),
        ["ExceptionHandler"] = new(
            "Catches an exception from below, logs it and sends an error response.",
            Site + "fundamentals/error-handling"),
        ["ForwardedHeaders"] = new(
            "Takes the client's address, the scheme and the host from a trusted proxy's headers.",
            Site + "host-and-deploy/proxy-load-balancer"),
        ["HeaderPropagation"] = new(
            "Keeps chosen request headers, so that outgoing HttpClient calls can carry them.",
            Site + "fundamentals/http-requests"),
        ["HealthChecks"] = new(
            "Runs the health checks and answers with their result.",
            Site + "host-and-deploy/health-checks"),
        ["HostFiltering"] = new(
            "Refuses a Host header that the AllowedHosts setting does not list.",
            Site + "fundamentals/servers/kestrel/host-filtering"),
        ["Hsts"] = new(
            "Tells browsers to reach this host only over HTTPS from now on.",
            Site + "security/enforcing-ssl"),
        ["HttpLogging"] = new(
            "Logs the chosen parts of each request and response.",
            Site + "fundamentals/http-logging/"),
        ["HttpMethodOverride"] = new(
            "Lets a POST stand for another method, named in a header or a form field.",
            Site + "fundamentals/middleware/"),
        ["HttpsRedirection"] = new(
            "Redirects an HTTP request to HTTPS, if it knows the HTTPS port.",
            Site + "security/enforcing-ssl"),
        ["Map"] = new(
            "Sends requests under one path into a branch that never rejoins the pipeline.",
            Site + "fundamentals/middleware/"),
        ["MapWhen"] = new(
            "Sends requests that pass a test into a branch that never rejoins the pipeline.",
            Site + "fundamentals/middleware/"),
        ["MigrationsEndPoint"] = new(
            "Applies pending database migrations when the developer page asks it to.",
            Site + "fundamentals/error-handling"),
        ["OutputCache"] = new(
            "Stores responses by the app's policies, and answers from them without running the rest.",
            Site + "performance/caching/output"),
        ["PathBase"] = new(
            "Moves a prefix out of the path, for an app that is mounted under one.",
            Site + "host-and-deploy/proxy-load-balancer"),
        ["RateLimiter"] = new(
            "Refuses or queues the requests of someone who asks too often.",
            Site + "performance/rate-limit"),
        ["RequestDecompression"] = new(
            "Unpacks a compressed request body for the stages below.",
            Site + "fundamentals/middleware/request-decompression"),
        ["RequestLocalization"] = new(
            "Chooses the request's culture from its query, a cookie or Accept-Language.",
            Site + "fundamentals/localization"),
        ["RequestTimeouts"] = new(
            "Cancels a request that takes longer than its limit, and answers 504.",
            Site + "performance/timeouts"),
        ["ResponseCaching"] = new(
            "Stores responses that Cache-Control marks as public, as a proxy would.",
            Site + "performance/caching/middleware"),
        ["ResponseCompression"] = new(
            "Compresses what the stages below write, if the client accepts that.",
            Site + "performance/response-compression"),
        ["Rewriter"] = new(
            "Redirects a request, or changes its path, by a list of rules.",
            Site + "fundamentals/url-rewriting"),
        ["Routing"] = new(
            "Chooses the endpoint for this request, but does not run it yet.",
            Site + "fundamentals/routing"),
        ["Run"] = new(
            "Answers every request that reaches it. Nothing below it runs.",
            Site + "fundamentals/middleware/"),
        ["Session"] = new(
            "Gives the stages below a visitor's session, which a cookie identifies.",
            Site + "fundamentals/app-state"),
        ["StaticFiles"] = new(
            "Answers with a file if the path names one. The stages below never see that request.",
            Site + "fundamentals/static-files"),
        ["StatusCodePages"] = new(
            "Gives a body to an empty 4xx or 5xx response that comes back from below.",
            Site + "fundamentals/error-handling"),
        ["UseWhen"] = new(
            "Runs extra stages for the requests that pass a test, then rejoins the pipeline.",
            Site + "fundamentals/middleware/"),
        ["W3CLogging"] = new(
            "Writes a line for each request to a file, in the W3C log format.",
            Site + "fundamentals/w3c-logger/"),
        ["WebSockets"] = new(
            "Lets the stages below accept a request to open a WebSocket.",
            Site + "fundamentals/websockets"),
        ["WelcomePage"] = new(
            "Answers with a placeholder page.",
            Site + "fundamentals/middleware/"),
    };

    public static StockStage? Find(string kind) => ByKind.GetValueOrDefault(kind);
}
