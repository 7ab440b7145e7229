using Microsoft.AspNetCore.OutputCaching;

namespace Throughline.Inspector.Tests.Causes;

public class SkippedStageTests
{
    [Theory]
    [InlineData("/cached", "Accept", null)]
    [InlineData("/cached", "X-User", "a signed-in user")]
    [InlineData("/named", "X-User", "a signed-in user")]
    [InlineData("/attribute", "Authorization", "an Authorization header")]
    [InlineData("/cookie", "Accept", "set \"theme\"")]
    [InlineData("/accepted", "Accept", "the status 200")]
    [InlineData("/never", "X-User", null)]
    [InlineData("/plain", "X-User", null)]
    public async Task The_output_cache_names_the_rule_that_decided(string path, string header, string? words)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseOutputCache();
                app.MapGet("/plain", () => "ok");
                app.MapGet("/cached", () => "ok").CacheOutput();
                app.MapGet("/named", () => "ok").CacheOutput("Long");
                app.MapGet("/attribute", [OutputCache(Duration = 60)] () => "ok");
                app.MapGet("/never", () => "ok").CacheOutput(policy => policy.NoCache());
                app.MapGet("/accepted", () => Results.Accepted()).CacheOutput();
                app.MapGet("/cookie", (HttpResponse response) => response.Cookies.Append("theme", "dark"))
                    .CacheOutput();
            },
            services => services.AddOutputCache(cache => cache.AddPolicy("Long", policy => policy.Tag("long"))));

        var trace = await app.TraceAsync(path, null, (header, "reader/1"));

        OnlyCause.Is(trace, words is null ? null : "output-cache-skipped", words ?? "");
    }

    [Theory]
    [InlineData("public,max-age=60", "Accept", "*/*", null)]
    [InlineData("private,max-age=60", "Cache-Control", "no-cache", null)]
    [InlineData("max-age=60", "Accept", "*/*", "without \"public\"")]
    [InlineData("public,max-age=60", "Cache-Control", "no-cache", "\"no-cache\"")]
    [InlineData("public,max-age=60", "Cache-Control", "max-age=0", "\"max-age=0\"")]
    [InlineData("public,max-age=60", "Pragma", "no-cache", "Pragma")]
    [InlineData("public,max-age=60", "Authorization", "abc123xyz", "Authorization header")]
    public async Task Response_caching_names_the_header_that_decided(
        string control, string header, string value, string? words)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseResponseCaching();
                app.MapGet("/", (HttpResponse response) =>
                {
                    response.Headers.CacheControl = control;
                    return "ok";
                });
            },
            services => services.AddResponseCaching());
        await app.TraceAsync("/");

        var trace = await app.TraceAsync("/", null, (header, value));

        OnlyCause.Is(trace, words is null ? null : "response-cache-skipped", words ?? "");
    }

    [Theory]
    [InlineData("http", "text/plain", "gzip", null)]
    [InlineData("http", "image/png", "gzip", null)]
    [InlineData("https", "text/plain", "identity", null)]
    [InlineData("https", "text/plain", "gzip", "EnableForHttps is false")]
    [InlineData("http", "text/csv", "gzip", "\"text/csv\" is not among")]
    [InlineData("http", "text/plain", "compress", "\"compress\"")]
    public async Task Long_text_that_is_not_compressed_says_why(
        string scheme, string type, string accepted, string? words)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.Use((context, next) =>
                {
                    context.Request.Scheme = scheme;
                    return next(context);
                });
                app.UseResponseCompression();
                app.MapGet("/", () => Results.Text(new string('a', 2000), type));
            },
            services => services.AddResponseCompression());

        var trace = await app.TraceAsync("/", null, ("Accept-Encoding", accepted));

        OnlyCause.Is(trace, words is null ? null : "not-compressed", words ?? "");
    }

    [Theory]
    [InlineData("theme=dark; samesite=lax", "shop.example.test", null)]
    [InlineData("theme=dark; samesite=none", "localhost", "cookie-samesite-none")]
    [InlineData("theme=dark; samesite=none; secure", "localhost", null)]
    [InlineData("theme=dark; secure", "shop.example.test", "cookie-secure-over-http")]
    [InlineData("theme=dark; domain=example.test", "shop.example.test", null)]
    [InlineData("theme=dark; domain=example.test", "localhost", "cookie-domain")]
    [InlineData("__Host-theme=dark; secure; path=/", "localhost", null)]
    [InlineData("__Host-theme=dark; secure; path=/shop", "localhost", "cookie-prefix")]
    [InlineData("theme=LARGE", "localhost", "cookie-too-large")]
    public async Task A_cookie_that_a_browser_will_drop_is_named(string cookie, string host, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.MapGet("/", (HttpContext context) =>
        {
            context.Request.Host = new HostString(host);
            context.Response.Headers.SetCookie = cookie.Replace("LARGE", new string('x', 4096));
        }));

        OnlyCause.Is(await app.TraceAsync("/"), kind, "theme\"");
    }

    [Theory]
    [InlineData(false, "cookie-needs-consent")]
    [InlineData(true, null)]
    public async Task A_cookie_that_needs_consent_is_named(bool isEssential, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseCookiePolicy(new CookiePolicyOptions { CheckConsentNeeded = _ => true });
            app.MapGet("/", (HttpResponse response) =>
                response.Cookies.Append("theme", "dark", new CookieOptions { IsEssential = isEssential }));
        });

        OnlyCause.Is(await app.TraceAsync("/"), kind, "\"theme\"");
    }

    [Theory]
    [InlineData("/", "es-MX", null)]
    [InlineData("/", "en-GB", null)]
    [InlineData("/", "*", null)]
    [InlineData("/", "de", "\"de\", but SupportedUICultures has only \"en-US\", \"es\"")]
    [InlineData("/?culture=fr", "en-US", "The query asked for the culture \"fr\", but SupportedUICultures")]
    public async Task A_culture_that_was_passed_over_is_named(string path, string language, string? words)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseRequestLocalization(options => options
                .SetDefaultCulture("en-US")
                .AddSupportedCultures("en-US", "es", "fr")
                .AddSupportedUICultures("en-US", "es"));
            app.MapGet("/", () => "ok");
        });

        var trace = await app.TraceAsync(path, null, ("Accept-Language", language));

        OnlyCause.Is(trace, words is null ? null : "culture-unsupported", words ?? "");
    }
}
