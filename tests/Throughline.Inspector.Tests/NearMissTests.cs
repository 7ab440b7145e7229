using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.FileProviders;

namespace Throughline.Inspector.Tests;

/// <summary>Pairs of apps with the same order, where only a route or an option makes one of them wrong.</summary>
public sealed class NearMissTests
{
    [Theory]
    [InlineData("public", null)]
    [InlineData("blog/$1", null)]
    [InlineData("admin/seven", null)]
    [InlineData("admin/7?from=$1", "authorization-before-rewrite")]
    [InlineData("admin/$1", "authorization-before-rewrite")]
    [InlineData("$1", "authorization-before-rewrite")]
    public Task A_rewrite_is_judged_by_where_it_leads(string replacement, string? rule) => AssertFindsAsync(rule, app =>
    {
        app.UseRewriter(new RewriteOptions().AddRewrite("^old/(.*)", replacement, skipRemainingRules: true));
        app.MapGet("/public", () => "");
        app.MapGet("/admin/{id:int}", () => "").RequireAuthorization();
    });

    [Theory]
    [InlineData("Redirect", "R=301,L", null)]
    [InlineData("Rewrite", "R=301,L", "authorization-before-rewrite")]
    [InlineData("Redirect", "L", "authorization-before-rewrite")]
    public Task Imported_rules_that_only_redirect_reach_nothing(string action, string flags, string? rule) =>
        AssertFindsAsync(rule, app =>
        {
            var iisRules = """<rewrite><rules><rule name="a"><match url="^a$" />"""
                + $"""<action type="{action}" url="/admin" /></rule></rules></rewrite>""";
            app.UseRewriter(new RewriteOptions()
                .AddIISUrlRewrite(new StringReader(iisRules))
                .AddApacheModRewrite(new StringReader($"RewriteRule ^/b$ /admin [{flags}]")));
            app.MapGet("/admin", () => "").RequireAuthorization();
        });

    [Theory]
    [InlineData("/error", null)]
    [InlineData("/other", "authorization-before-rewrite")]
    public Task An_error_path_goes_to_the_route_that_wins_it(string publicPath, string? rule) =>
        AssertFindsAsync(rule, app =>
        {
            app.UseExceptionHandler("/error");
            app.Map(publicPath, () => "");
            app.MapGet("/{slug}", () => "").RequireAuthorization();
        });

    [Fact]
    public Task A_limiter_that_names_the_user_only_when_refusing_is_neither_per_user_nor_silent() => AssertFindsAsync(
        null,
        app => app.UseRateLimiter().UseStatusCodePages().UseAuthentication(),
        services => services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter =
                PartitionedRateLimiter.Create((HttpContext _) => RateLimitPartition.GetNoLimiter(""));
            limiter.OnRejected = async (rejected, aborted) =>
            {
                var context = rejected.HttpContext;
                await context.Response.WriteAsync($"Not now, {context.User.Identity?.Name}", aborted);
            };
        }));

    [Fact]
    public Task A_branch_routes_for_itself_whatever_the_main_line_does() =>
        AssertFindsAsync("authorization-before-routing", app =>
        {
            app.MapGet("/", () => "");
            app.Map("/admin", admin => admin
                .UseAuthorization()
                .UseRouting()
                .UseEndpoints(routes => routes.MapGet("/", () => "").RequireAuthorization()));
        });

    [Fact]
    public async Task Re_execution_in_a_branch_never_reaches_its_page()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseWhen(_ => true, pages => pages.UseStatusCodePagesWithReExecute("/error"));
            app.MapGet("/error", () => "Sorry");
        });

        Assert.Equal("", await (await app.SendAsync("/missing")).Content.ReadAsStringAsync());
        Assert.Equal("routing-before-path-change", Assert.Single(app.Services.GetPipelineFindings()).Rule);
    }

    [Fact]
    public async Task The_automatic_authorization_sends_a_proxied_visitor_to_an_http_login_page()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedProto });
                app.MapGet("/", () => "").RequireAuthorization();
            },
            services => services.AddAuthentication(schemes => schemes.DefaultChallengeScheme = "Cookies").AddCookie());

        Assert.Equal("http", (await app.SendAsync("/", null, ("X-Forwarded-Proto", "https"))).Headers.Location?.Scheme);
        Assert.Equal("forwarded-headers-late", Assert.Single(app.Services.GetPipelineFindings()).Rule);
    }

    [Theory]
    [InlineData("/files/{**rest:nonfile}", null)]
    [InlineData("/pages/{slug}", null)]
    [InlineData("/files/{slug}", "routing-before-static-files")]
    public async Task A_route_hides_only_the_files_that_it_matches(string route, string? rule)
    {
        var folder = Directory.CreateTempSubdirectory();
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "notes.txt"), "The file");
        using var files = new PhysicalFileProvider(folder.FullName);
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseStaticFiles(new StaticFileOptions { RequestPath = "/files", FileProvider = files });
            app.MapGet(route, () => "The route");
        });

        var served = await app.Client.GetStringAsync("/files/notes.txt");
        folder.Delete(recursive: true);

        Assert.Equal(rule is null ? "The file" : "The route", served);
        Assert.Equal(rule, app.Services.GetPipelineFindings().SingleOrDefault()?.Rule);
    }

    [Fact]
    public async Task Each_feature_that_is_set_up_and_has_no_stage_is_named()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/", () => ""),
            services => services.AddExceptionHandler<Unused>().AddRequestDecompression().AddHttpLogging()
                .AddCookiePolicy(policy => policy.Secure = CookieSecurePolicy.Always)
                .AddRequestLocalization(options => options.AddSupportedUICultures("en", "es")));

        Assert.Equal(
            ["CookiePolicy", "ExceptionHandler", "HttpLogging", "RequestDecompression", "RequestLocalization"],
            app.Services.GetPipelineFindings().SelectMany(finding => finding.Stages).Order());
    }

    [Fact]
    public Task Cors_that_is_switched_off_under_an_endpoint_that_needs_it_stays_an_error() =>
        AssertFindsAsync("missing-middleware", app =>
        {
            if (app.Configuration["Cors"] is not null)
            {
                app.UseCors();
            }

            app.MapGet("/", () => "").RequireCors(policy => policy.AllowAnyOrigin());
        });

    private static async Task AssertFindsAsync(
        string? rule, Action<WebApplication> pipeline, Action<IServiceCollection>? services = null)
    {
        await using var app = await SmallApp.StartInspectedAsync(pipeline, services);

        Assert.Equal(rule, app.Services.GetPipelineFindings().SingleOrDefault()?.Rule);
    }

    private sealed class Unused : IExceptionHandler
    {
        public ValueTask<bool> TryHandleAsync(
            HttpContext httpContext, Exception exception, CancellationToken cancellationToken) =>
            ValueTask.FromResult(false);
    }
}
