namespace Throughline.Inspector.Causes;

/// <summary>The pages of Microsoft's documentation that causes link to.</summary>
internal static class DocsLinks
{
    public const string Antiforgery = Site + "security/anti-request-forgery";
    public const string AppState = Site + "fundamentals/app-state";
    public const string Authentication = Site + "security/authentication/";
    public const string Authorization = Site + "security/authorization/introduction";
    public const string Compression = Site + "performance/response-compression";
    public const string Consent = Site + "security/gdpr";
    public const string Cors = Site + "security/cors";
    public const string ErrorHandling = Site + "fundamentals/error-handling";
    public const string HostFiltering = Site + "fundamentals/servers/kestrel/host-filtering";
    public const string HttpClient = Site + "fundamentals/http-requests";
    public const string Localization = Site + "fundamentals/localization";
    public const string MiddlewareOrder = Site + "fundamentals/middleware/";
    public const string OutputCache = Site + "performance/caching/output";
    public const string Proxies = Site + "host-and-deploy/proxy-load-balancer";
    public const string ResponseCaching = Site + "performance/caching/middleware";
    public const string Routing = Site + "fundamentals/routing";
    public const string StaticFiles = Site + "fundamentals/static-files";
    public const string Timeouts = Site + "performance/timeouts";

    private const string Site = "https://learn.microsoft.com/aspnet/core/";
}
