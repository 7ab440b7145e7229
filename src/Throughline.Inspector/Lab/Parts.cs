using System.Globalization;
using System.Security.Claims;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.CookiePolicy;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Localization.Routing;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Lab;

/// <summary>Everything that a lab app can be made of. The learner chooses among these, and never writes code. They are listed in a sound order.</summary>
internal static class Parts
{
    public static readonly Code<IEndpointRouteBuilder> Hello = new(app => app.MapGet("/hello", () => "Hello"));

    private static readonly Code<IEndpointRouteBuilder> Private =
        new(app => app.MapGet("/private", (HttpContext http) => $"Private page for {http.User.Identity?.Name ?? "nobody"}").RequireAuthorization());

    private static readonly Code<IServiceCollection> Cookies = new(services => services.AddAuthentication().AddCookie(cookie =>
        cookie.Events.OnRedirectToLogin = login => Task.FromResult(login.Response.StatusCode = 401)));

    private static readonly Code<IServiceCollection> Authorization = new(services => services.AddAuthorization());

    public static OrderedDictionary<string, Part> All { get; } = ById(
    [
        new("forwarded", "ForwardedHeaders", new(app => app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.All }))),
        new("forwarded-unset", "ForwardedHeaders with no options", new(app => app.UseForwardedHeaders()))
        {
            Endpoints = [new(app => app.MapGet("/scheme", (HttpRequest request) => request.Scheme))],
        },
        new("certificate-forwarding", "CertificateForwarding", new(app => app.UseCertificateForwarding()))
        {
            Services = [new(services => services.AddCertificateForwarding(forwarding => forwarding.CertificateHeader = "X-Client-Cert"))],
        },
        new("path-base", "PathBase", new(app => app.UsePathBase("/shop"))),
        new("exceptions", "ExceptionHandler", new(app => app.UseExceptionHandler("/error")))
        {
            Endpoints = [new(app => app.Map("/error", () => "Sorry")), new(app => app.MapGet("/throw", string () => throw new InvalidOperationException("Boom")))],
        },
        new("status-pages", "StatusCodePages", new(app => app.UseStatusCodePages("text/plain", "Status page for {0}"))),
        new("hsts", "Hsts", new(app => app.UseHsts())),
        new("https", "HttpsRedirection", new(app => app.UseHttpsRedirection())) { Services = [new(services => services.AddHttpsRedirection(https => https.HttpsPort = 443))] },
        new("https-rule", "Rewriter that redirects to HTTPS", new(app => app.UseRewriter(new RewriteOptions().AddRedirectToHttps()))),
        new("method-override", "HttpMethodOverride", new(app => app.UseHttpMethodOverride())) { Endpoints = [new(app => app.MapDelete("/item", () => "Deleted"))] },
        new("rewriter", "Rewriter", new(app => app.UseRewriter(new RewriteOptions().AddRewrite("^old$", "hello", true).AddRewrite("^docs$", "private", true))))
        {
            Endpoints = [new(app => app.MapGet("/docs", () => "Public docs"))],
        },
        new("default-files", "DefaultFiles", new(app => app.UseDefaultFiles())),
        new("default-files-mapped", "DefaultFiles, with index.html as an endpoint", new(app => app.UseDefaultFiles()))
        {
            Endpoints = [new(app => app.MapGet("/index.html", () => "Home"))],
        },
        new("static-files", "StaticFiles", new(app => app.UseStaticFiles())),
        new("static-files-catch-all", "StaticFiles, beside a catch-all route", new(app => app.UseStaticFiles()))
        {
            Endpoints = [new(app => app.MapGet("/{**page}", (string? page) => $"No page named {page}"))],
        },
        new("decompression", "RequestDecompression", new(app => app.UseRequestDecompression())) { Services = [new(services => services.AddRequestDecompression())] },
        new("cookie-policy", "CookiePolicy", new(app => app.UseCookiePolicy(new() { HttpOnly = HttpOnlyPolicy.Always }))),
        new("routing", "Routing", new(app => app.UseRouting())),
        new("timeouts", "RequestTimeouts", new(app => app.UseRequestTimeouts()))
        {
            Services = [new(services => services.AddRequestTimeouts())],
            Endpoints = [new(app => app.MapGet("/slow", (CancellationToken aborted) => Task.Delay(1500, aborted)).WithRequestTimeout(TimeSpan.FromMilliseconds(50)))],
        },
        new("localization", "RequestLocalization", new(app => app.UseRequestLocalization(options =>
            options.SetDefaultCulture("en").AddSupportedUICultures("en", "es").AddInitialRequestCultureProvider(new RouteDataRequestCultureProvider()))))
        {
            Endpoints = [new(app => app.MapGet("/{culture}/greeting", () => CultureInfo.CurrentUICulture.Name == "es" ? "Hola" : "Hello"))],
        },
        new("cors", "Cors", new(app => app.UseCors()))
        {
            Services = [new(services => services.AddCors(cors => cors.AddDefaultPolicy(policy => policy.WithOrigins("https://friend.example"))))],
            Endpoints = [new(app => app.MapGet("/open", () => "Open to all").RequireCors(policy => policy.AllowAnyOrigin()))],
        },
        new("authentication", "Authentication", new(app => app.UseAuthentication())) { Services = [Cookies] },
        new("external-sign-in", "Authentication with an external sign-in", new(app => app.UseAuthentication()))
        {
            Services =
            [
                Cookies,
                new(services => services.AddAuthentication("Cookies").AddOAuth("External", oauth =>
                {
                    (oauth.ClientId, oauth.ClientSecret, oauth.CallbackPath) = ("lab", "lab", "/signin");
                    oauth.AuthorizationEndpoint = oauth.TokenEndpoint = "https://provider.example";
                    oauth.Events.OnRemoteFailure = failure =>
                    {
                        failure.HandleResponse();
                        return failure.Response.WriteAsync($"Callback seen over {failure.Request.Scheme}");
                    };
                })),
            ],
        },
        new("certificate-sign-in", "Authentication by certificate", new(app => app.UseAuthentication()))
        {
            // The real handler is a package of its own. This stands in for it, and trusts any certificate.
            Services =
            [
                new(services => services.AddAuthentication("Certificate").AddBearerToken("Certificate", standIn => standIn.Events.OnMessageReceived = async message =>
                {
                    if (await message.HttpContext.Connection.GetClientCertificateAsync() is { } certificate)
                    {
                        message.Principal = new(new ClaimsIdentity([new(ClaimTypes.Name, certificate.Subject)], "Certificate"));
                        message.Success();
                    }
                })),
            ],
        },
        new("rate-limiter", "RateLimiter", new(app => app.UseRateLimiter()))
        {
            Services = [new(services => services.AddRateLimiter(limiter => limiter.AddPolicy("one each", http => RateLimitPartition.GetFixedWindowLimiter(
                http.User.Identity?.Name ?? $"{http.Connection.RemoteIpAddress}", _ => new() { PermitLimit = 1, Window = TimeSpan.FromMinutes(1) })).RejectionStatusCode = 429))],
            Endpoints = [new(app => app.MapGet("/limited", () => "Allowed").RequireRateLimiting("one each"))],
        },
        new("authorization", "Authorization", new(app => app.UseAuthorization())) { Services = [Cookies, Authorization], Endpoints = [Private] },
        new("fallback-policy", "Authorization with a fallback policy", new(app => app.UseAuthorization()))
        {
            Services = [Cookies, new(services => services.AddAuthorizationBuilder().AddFallbackPolicy("signed in", policy => policy.RequireAuthenticatedUser()))],
        },
        new("keyed-authorization", "Authorization by API key", new(app => app.UseAuthorization()))
        {
            Services = [Cookies, Authorization],
            Endpoints = [new(app => app.MapGet("/report", () => "The report").CacheOutput().RequireAuthorization(policy =>
                policy.RequireAssertion(check => check.Resource is HttpContext http && http.Request.Headers["X-Api-Key"] == "letmein")))],
        },
        new("antiforgery", "Antiforgery", new(app => app.UseAntiforgery()))
        {
            Services = [new(services => services.AddAntiforgery())],
            Endpoints =
            [
                new(app => app.MapGet("/form", (HttpContext http, IAntiforgery tokens) => tokens.GetAndStoreTokens(http).RequestToken)),
                new(app => app.MapPost("/form", ([FromForm] string text) => "Saved")),
            ],
        },
        new("session", "Session", new(app => app.UseSession())) { Services = [new(services => services.AddDistributedMemoryCache().AddSession())] },
        new("websockets", "WebSockets", new(app => app.UseWebSockets())),
        new("compression", "ResponseCompression", new(app => app.UseResponseCompression()))
        {
            Services = [new(services => services.AddResponseCompression(compression => compression.EnableForHttps = true))],
        },
        new("response-cache", "ResponseCaching", new(app => app.UseResponseCaching()))
        {
            Services = [new(services => services.AddResponseCaching())],
            Endpoints = [new(app => app.MapGet("/public", (HttpResponse response) => (string?)(response.Headers.CacheControl = "public, max-age=60")))],
        },
        new("output-cache", "OutputCache", new(app => app.UseOutputCache()))
        {
            Services = [new(services => services.AddOutputCache())],
            Endpoints = [new(app => app.MapGet("/cached", (HttpContext http) => $"Page for {http.User.Identity?.Name ?? "a visitor"}").CacheOutput())],
        },
        .. InlineParts.All,
        new("endpoints", "Endpoint", new(app => app.UseEndpoints(_ => { }))),
        new("run", "Run", new(app => app.Run(http => http.Response.WriteAsync("Fallback")))),
    ]);

    private static OrderedDictionary<string, Part> ById(Part[] parts) => new(parts.Select(part => KeyValuePair.Create(part.Id, part)));
}
