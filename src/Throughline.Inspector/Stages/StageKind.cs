namespace Throughline.Inspector.Stages;

/// <summary>
/// The values of <see cref="Stage.Kind"/> that the rules ask about. Stock middleware is named for
/// the call that adds it: <c>UseRouting</c> adds <see cref="Routing"/>.
/// </summary>
internal static class StageKind
{
    public const string Antiforgery = nameof(Antiforgery);
    public const string Authentication = nameof(Authentication);
    public const string Authorization = nameof(Authorization);
    public const string CertificateForwarding = nameof(CertificateForwarding);
    public const string CookiePolicy = nameof(CookiePolicy);
    public const string Cors = nameof(Cors);
    public const string CsrfProtection = nameof(CsrfProtection);
    public const string DefaultFiles = nameof(DefaultFiles);
    public const string DeveloperExceptionPage = nameof(DeveloperExceptionPage);
    public const string DirectoryBrowser = nameof(DirectoryBrowser);
    public const string ExceptionHandler = nameof(ExceptionHandler);
    public const string ForwardedHeaders = nameof(ForwardedHeaders);
    public const string Hsts = nameof(Hsts);
    public const string HttpLogging = nameof(HttpLogging);
    public const string HttpMethodOverride = nameof(HttpMethodOverride);
    public const string HttpsRedirection = nameof(HttpsRedirection);
    public const string Map = nameof(Map);
    public const string MapWhen = nameof(MapWhen);
    public const string OutputCache = nameof(OutputCache);
    public const string PathBase = nameof(PathBase);
    public const string RateLimiter = nameof(RateLimiter);
    public const string RequestDecompression = nameof(RequestDecompression);
    public const string RequestLocalization = nameof(RequestLocalization);
    public const string RequestTimeouts = nameof(RequestTimeouts);
    public const string ResponseCaching = nameof(ResponseCaching);
    public const string ResponseCompression = nameof(ResponseCompression);
    public const string Rewriter = nameof(Rewriter);

    /// <summary>Added by <c>UseMvc</c> or <c>UseRouter</c>. It picks a route and runs it too.</summary>
    public const string Router = nameof(Router);

    public const string Routing = nameof(Routing);
    public const string Run = nameof(Run);
    public const string Session = nameof(Session);
    public const string StaticFiles = nameof(StaticFiles);
    public const string StatusCodePages = nameof(StatusCodePages);
    public const string UseWhen = nameof(UseWhen);
    public const string WebSockets = nameof(WebSockets);
    public const string WelcomePage = nameof(WelcomePage);

    /// <summary>Runs the endpoint that routing chose. Added by <c>UseEndpoints</c> or the host.</summary>
    public const string Endpoint = nameof(Endpoint);
}
