using System.Globalization;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.CookiePolicy;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Localization.Routing;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Lab;

/// <summary>Everything that a lab app can be made of. The learner chooses among these, and never writes code.</summary>
internal static class Parts
{
    public static readonly Code<IEndpointRouteBuilder> Hello = new(app => app.MapGet("/hello", () => "Hello"));

    private static readonly Code<IEndpointRouteBuilder> Private =
        new(app => app.MapGet("/private", (HttpContext http) => $"Private page for {http.User.Identity?.Name ?? "nobody"}").RequireAuthorization());

    private static readonly Code<IServiceCollection> Cookies = new(services => services.AddAuthentication().AddCookie(cookie =>
        cookie.Events.OnRedirectToLogin = login => Task.FromResult(login.Response.StatusCode = 401)));

    private static readonly Code<IServiceCollection> Authorization = new(services => services.AddAuthorization());

    public static IReadOnlyDictionary<string, Part> All { get; } = new Part[]
    {
        new("forwarded", "ForwardedHeaders", new(app => app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.All }))),
        new("forwarded-unset", "ForwardedHeaders with no options", new(app => app.UseForwardedHeaders()))
        {
            Endpoints = [new(app => app.MapGet("/scheme", (HttpRequest request) => request.Scheme))],
        },
        new("path-base", "PathBase", new(app => app.UsePathBase("/shop"))),
        new("exceptions", "ExceptionHandler", new(app => app.UseExceptionHandler("/error")))
        {
            Endpoints = [new(app => app.Map("/error", () => "Sorry")), new(app => app.MapGet("/throw", string () => throw new InvalidOperationException("Boom")))],
        },
        new("status-pages", "StatusCodePages", new(app => app.UseStatusCodePages("text/plain", "Status page for {0}"))),
        new("hsts", "Hsts", new(app => app.UseHsts())),
        new("https", "HttpsRedirection", new(app => app.UseHttpsRedirection())) { Services = [new(services => services.AddHttpsRedirection(https => https.HttpsPort = 443))] },
        new("method-override", "HttpMethodOverride", new(app => app.UseHttpMethodOverride())) { Endpoints = [new(app => app.MapDelete("/item", () => "Deleted"))] },
        new("rewriter", "Rewriter", new(app => app.UseRewriter(new RewriteOptions().AddRewrite("^old$", "hello", true).AddRewrite("^docs$", "private", true))))
        {
            Endpoints = [new(app => app.MapGet("/docs", () => "Public docs"))],
        },
        new("default-files", "DefaultFiles", new(app => app.UseDefaultFiles())),
        new("static-files", "StaticFiles", new(app => app.UseStaticFiles())),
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
        new("keyed-authorization", "Authorization by API key", new(app => app.UseAuthorization()))
        {
            Services = [Cookies, Authorization],
            Endpoints = [new(app => app.MapGet("/report", () => "The report").CacheOutput().RequireAuthorization(policy =>
                policy.RequireAssertion(check => check.Resource is HttpContext http && http.Request.Headers["X-Api-Key"] == "letmein")))],
        },
        new("reads-user", "Reads the user", new(app => app.Use((http, next) =>
        {
            http.Response.Headers["X-User"] = http.User.Identity?.Name ?? "anonymous";
            return next(http);
        }))),
        new("reads-endpoint", "Reads the endpoint", new(app => app.Use((http, next) =>
        {
            http.Response.Headers["X-Endpoint"] = http.GetEndpoint()?.DisplayName ?? "none";
            return next(http);
        }))),
        new("reads-culture", "Reads the culture", new(app => app.Use((http, next) =>
        {
            http.Response.Headers["X-Spanish"] = CultureInfo.CurrentUICulture.Name == "es" ? "yes" : "no";
            return next(http);
        }))),
        new("reads-socket", "Looks for a socket", new(app => app.Use((http, next) =>
        {
            http.Response.Headers["X-Socket"] = http.WebSockets.IsWebSocketRequest ? "yes" : "no";
            return next(http);
        }))),
        new("uses-session", "Uses the session", new(app => app.Use((http, next) =>
        {
            http.Session.SetString("last", http.Request.Path);
            return next(http);
        }))),
        new("sets-cookie", "Sets a cookie", new(app => app.Use((http, next) =>
        {
            http.Response.Cookies.Append("theme", "dark");
            return next(http);
        }))),
        new("throws", "Throws for /hello", new(app => app.Use((http, next) =>
        {
            if (http.Request.Path == "/hello")
            {
                throw new InvalidOperationException("Boom");
            }

            return next(http);
        }))),
        new("header-before", "Sets a header before next", new(app => app.Use(async (http, next) =>
        {
            http.Response.Headers["X-Note"] = "set";
            await next(http);
        }))),
        new("header-after", "Sets a header after next", new(app => app.Use(async (http, next) =>
        {
            await next(http);
            http.Response.Headers["X-Note"] = "set";
        }))),
        new("endpoints", "Endpoint", new(app => app.UseEndpoints(_ => { }))),
        new("run", "Run", new(app => app.Run(http => http.Response.WriteAsync("Fallback")))),
    }.ToDictionary(part => part.Id);
}
