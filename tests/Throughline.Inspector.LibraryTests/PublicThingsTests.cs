using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;
using Prometheus;

namespace Throughline.Inspector.LibraryTests;

/// <summary>Things that are meant for anyone, behind a fallback policy or a redirect.</summary>
public sealed class PublicThingsTests
{
    private const string BehindFallback = "public-behind-fallback-policy";

    [Theory]
    [InlineData("host", 302, BehindFallback)]
    [InlineData("above", 302, BehindFallback)]
    [InlineData("below", 200, null)]
    public async Task Swagger_ui_is_sent_to_the_login_page(string authorization, int status, string? rule)
    {
        await using var site = await StartClosedAsync(app =>
        {
            if (authorization == "above")
            {
                app.UseAuthentication().UseAuthorization();
            }

            app.UseSwagger().UseSwaggerUI();
            if (authorization == "below")
            {
                app.UseAuthentication().UseAuthorization();
            }
        });

        await site.AssertAsync("/swagger/index.html", status, rule);
    }

    [Fact]
    public async Task Swagger_ui_behind_a_companys_sign_in_is_a_fair_choice()
    {
        await using var site = await StartClosedAsync(
            app => app.UseSwagger().UseSwaggerUI(),
            services => services.AddAuthentication(schemes => schemes.DefaultChallengeScheme = "Company")
                .AddOAuth("Company", oauth =>
                {
                    oauth.ClientId = "id";
                    oauth.ClientSecret = "secret";
                    oauth.CallbackPath = "/signin";
                    oauth.AuthorizationEndpoint = "https://company.example";
                    oauth.TokenEndpoint = "https://company.example";
                }));

        await site.AssertAsync("/swagger/index.html", 302, rule: null);
    }

    [Theory]
    [InlineData("/health", "nothing", 302, BehindFallback)]
    [InlineData("/health", "anonymous", 200, null)]
    [InlineData("/health", "short circuit", 200, null)]
    [InlineData("/health", "protected", 302, null)]
    [InlineData("/metrics", "nothing", 302, BehindFallback)]
    [InlineData("/metrics", "anonymous", 200, null)]
    public async Task A_probe_or_a_scraper_is_sent_to_the_login_page(string path, string says, int status, string? rule)
    {
        await using var site = await StartClosedAsync(app =>
        {
            var endpoint = path == "/health" ? app.MapHealthChecks(path) : app.MapMetrics(path);
            _ = says switch
            {
                "anonymous" => endpoint.AllowAnonymous(),
                "short circuit" => endpoint.ShortCircuit(),
                "protected" => endpoint.RequireAuthorization(),
                _ => endpoint,
            };
        });

        await site.AssertAsync(path, status, rule);
    }

    [Theory]
    [InlineData(false, 302, BehindFallback)]
    [InlineData(true, 200, null)]
    public async Task Blazors_script_is_sent_to_the_login_page(bool isOpen, int status, string? rule)
    {
        var root = Directory.CreateTempSubdirectory();
        var manifest = Path.Combine(root.FullName, "endpoints.json");
        await File.WriteAllTextAsync(Path.Combine(root.FullName, "script.js"), "//");
        await File.WriteAllTextAsync(manifest, """
            { "Version": 1, "ManifestType": "Publish", "Endpoints": [{
              "Route": "_framework/blazor.web.js", "AssetFile": "script.js", "Selectors": [], "EndpointProperties": [],
              "ResponseHeaders": [
                { "Name": "Content-Length", "Value": "2" }, { "Name": "Content-Type", "Value": "text/javascript" },
                { "Name": "ETag", "Value": "\"1\"" },
                { "Name": "Last-Modified", "Value": "Mon, 01 Jan 2024 00:00:00 GMT" }]
            }] }
            """);
        using var files = new PhysicalFileProvider(root.FullName);
        await using var site = await StartClosedAsync(
            app =>
            {
                app.Services.GetRequiredService<IWebHostEnvironment>().WebRootFileProvider = files;
                app.UseAntiforgery();
                app.MapRazorComponents<BlazorPage>().AllowAnonymous();
                var assets = app.MapStaticAssets(manifest);
                if (isOpen)
                {
                    assets.AllowAnonymous();
                }
            },
            services => services.AddRazorComponents());

        await site.AssertAsync("/_framework/blazor.web.js", status, rule);
        root.Delete(recursive: true);
    }

    [Theory]
    [InlineData(false, 302, "login-page-protected")]
    [InlineData(true, 200, null)]
    public async Task The_login_page_is_sent_to_itself(bool isOpen, int status, string? rule)
    {
        await using var site = await StartClosedAsync(app =>
        {
            var login = app.MapGet("/Account/Login", () => "Sign in");
            if (isOpen)
            {
                login.AllowAnonymous();
            }
        });

        await site.AssertAsync("/Account/Login", status, rule);
    }

    [Theory]
    [InlineData(false, 302, BehindFallback)]
    [InlineData(true, 500, null)]
    public async Task The_error_page_is_sent_to_the_login_page(bool isOpen, int status, string? rule)
    {
        await using var site = await StartClosedAsync(app =>
        {
            app.UseExceptionHandler("/error").UseAuthentication().UseAuthorization();
            app.MapGet("/", string () => throw new InvalidOperationException()).AllowAnonymous();
            var page = app.MapGet("/error", () => "Sorry");
            if (isOpen)
            {
                page.AllowAnonymous();
            }
        });

        await site.AssertAsync("/", status, rule);
    }

    [Theory]
    [InlineData("https_port=443", false, 307, "health-check-behind-https")]
    [InlineData("https_port=443", true, 200, null)]
    [InlineData("no_port=known", false, 200, null)]
    public async Task A_probe_is_sent_to_https(string setting, bool isLeftOut, int status, string? rule)
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                _ = isLeftOut
                    ? app.UseWhen(http => http.Request.Path != "/health", rest => rest.UseHttpsRedirection())
                    : app.UseHttpsRedirection();
                app.MapHealthChecks("/health");
            },
            services => services.AddHealthChecks(),
            setting);

        await site.AssertAsync("/health", status, rule);
    }

    /// <summary>An app with a login cookie, whose fallback policy wants a user.</summary>
    private static Task<SmallApp> StartClosedAsync(
        Action<WebApplication> pipeline, Action<IServiceCollection>? more = null) =>
        SmallApp.StartInspectedAsync(pipeline, services =>
        {
            var signedIn = new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build();
            services.AddAuthorizationBuilder().SetFallbackPolicy(signedIn);
            services.AddAuthentication("Cookies").AddCookie();
            services.AddEndpointsApiExplorer().AddSwaggerGen().AddHealthChecks();
            more?.Invoke(services);
        });
}
