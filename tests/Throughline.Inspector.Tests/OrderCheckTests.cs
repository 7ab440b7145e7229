using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Logging;

namespace Throughline.Inspector.Tests;

/// <summary>
/// The check on apps written as people write them. ExperimentTests has one wrong order for each rule.
/// </summary>
public sealed class OrderCheckTests
{
    [Fact]
    public async Task A_finding_seen_through_a_helper_goes_to_the_log_the_api_and_tests()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                AuthorizeTooEarly(app);
            },
            HeaderAuthentication.Add);

        var finding = Assert.Single(app.Services.GetPipelineFindings());
        var json = Assert.Single((await app.ApiAsync("findings")).Items());

        Assert.Matches(
            @"^Authorization \(OrderCheckTests.cs:\d+\) runs before Authentication "
                + @".* valid user is refused\. Move Authorization below",
            finding.Message);
        Assert.Equal(("authorization-before-authentication", "error"), (json.Text("rule"), json.Text("severity")));
        Assert.Equal(["Authorization", "Authentication"], json["stages"].Items().Select(stage => stage.ToString()));
        Assert.Contains(app.Logs.Lines, line => line.Level == LogLevel.Error && line.Message.Contains(finding.Message));
    }

    [Theory]
    [InlineData("Inspector:Suppress:0=authorization-before-authentication")]
    [InlineData("Inspector:Suppress=terminal-run, authorization-before-authentication")]
    public async Task A_rule_can_be_suppressed_by_its_id(string setting)
    {
        await using var app = await SmallApp.StartInspectedAsync(AuthorizeTooEarly, settings: setting);

        Assert.Empty(app.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task Asking_for_findings_with_the_inspector_off_throws_instead_of_passing()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            AuthorizeTooEarly, settings: "Inspector:Enabled=false");

        Assert.Throws<InvalidOperationException>(() => app.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task The_order_that_microsoft_documents_gives_no_warning()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseExceptionHandler("/error");
                app.UseHsts();
                app.UseHttpsRedirection();
                app.UseStaticFiles();
                app.UseCookiePolicy();
                app.UseRouting();
                app.UseRateLimiter();
                app.UseRequestLocalization();
                app.UseCors();
                app.UseAuthentication();
                app.UseAuthorization();
                app.UseAntiforgery();
                app.UseSession();
                app.UseResponseCompression();
                app.UseResponseCaching();
                app.MapGet("/", () => "").RequireAuthorization().RequireRateLimiting("fixed");
            },
            services => services
                .AddCors()
                .AddAntiforgery()
                .AddDistributedMemoryCache()
                .AddSession()
                .AddResponseCompression()
                .AddResponseCaching()
                .AddRateLimiter(limiter => limiter.AddFixedWindowLimiter("fixed", window =>
                {
                    window.PermitLimit = 1;
                    window.Window = TimeSpan.FromHours(1);
                })));

        Assert.Empty(app.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task Orders_that_look_wrong_but_are_valid_here_give_no_warning()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                // It reads the user, but only once the stages below have run.
                app.Use(async (context, next) =>
                {
                    await next(context);
                    context.Items["user"] = context.User.Identity?.Name;
                });
                app.UseCors(policy => policy.AllowAnyOrigin()); // no endpoint to read
                app.UseRequestLocalization(); // no route culture to read
                app.UseRouting().UseAuthorization().UseAuthentication(); // the policy names its scheme
                app.UseOutputCache().UseResponseCompression(); // varied by encoding
                app.UseRewriter(new RewriteOptions().AddRedirectToHttps()); // only redirects
                app.MapGet("/private", () => "")
                    .RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = "Header" });
                app.MapGet("/public", () => "");
                app.UseEndpoints(_ => { }).UseStaticFiles().Run(_ => Task.CompletedTask); // fallbacks
            },
            services => services
                .AddCors()
                .AddResponseCompression()
                .AddOutputCache(cache => cache.AddBasePolicy(policy => policy.SetVaryByHeader("Accept-Encoding"))));

        Assert.Empty(app.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task A_branch_is_checked_against_its_own_endpoints()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.Map("/admin", admin => admin
            .UseAuthorization()
            .UseRouting()
            .UseEndpoints(routes => routes.MapGet("/", () => "").RequireAuthorization())));

        Assert.Equal("authorization-before-routing", Assert.Single(app.Services.GetPipelineFindings()).Rule);
    }

    [Fact]
    public async Task Re_execution_into_a_protected_page_is_found_at_start_up_and_on_the_trace()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseExceptionHandler("/error");
            app.MapGet("/throw", () => { throw new InvalidOperationException(); });
            app.MapGet("/error", () => "For staff only").RequireAuthorization();
        });

        Assert.Equal(["Authorization", "ExceptionHandler"], Assert.Single(app.Services.GetPipelineFindings()).Stages);
        var trace = await app.TraceAsync("/throw");
        Assert.Equal("authorization-before-rewrite", Assert.Single(trace["findings"].Items()).Text("rule"));
    }

    [Fact]
    public async Task A_global_limit_by_user_is_told_from_one_by_address()
    {
        static Action<IServiceCollection> By(Func<HttpContext, RateLimitPartition<string>> partition) =>
            services => services.AddRateLimiter(
                limiter => limiter.GlobalLimiter = PartitionedRateLimiter.Create(partition));
        static void Pipeline(WebApplication app) => app.UseRateLimiter().UseAuthentication();

        await using var byUser = await SmallApp.StartInspectedAsync(
            Pipeline, By(http => RateLimitPartition.GetNoLimiter($"{http.User.Identity?.Name}")));
        await using var byAddress = await SmallApp.StartInspectedAsync(
            Pipeline, By(http => RateLimitPartition.GetNoLimiter($"{http.Connection.RemoteIpAddress}")));

        Assert.Equal("rate-limiter-before-authentication", Assert.Single(byUser.Services.GetPipelineFindings()).Rule);
        Assert.Empty(byAddress.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task A_header_set_after_next_on_kestrel_is_a_finding_on_the_trace()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.Use(async (context, next) =>
            {
                await next(context);
                context.Response.Headers["X-Late"] = "lost";
            });
            app.MapGet("/", () => "Hello");
        });
        Assert.Empty(app.Services.GetPipelineFindings());

        await Assert.ThrowsAsync<HttpRequestException>(() => app.SendAsync("/"));

        var trace = await app.LatestTraceAsync();
        Assert.Equal("header-after-next", Assert.Single(trace["findings"].Items()).Text("rule"));
        Assert.Single(app.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task An_exception_that_the_apps_own_middleware_catches_is_no_finding()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.Use(async (context, next) => await Record.ExceptionAsync(() => next(context)));
            app.Use((HttpContext _, RequestDelegate _) => Task.FromResult(int.Parse("not a number", null)));
            app.UseExceptionHandler("/error");
        });

        var trace = await app.TraceAsync("/");

        Assert.Equal("System.FormatException", trace["exception"]!.Text("type"));
        Assert.Empty(trace["findings"].Items());
    }

    private static void AuthorizeTooEarly(WebApplication app)
    {
        app.UseAuthorization();
        app.UseAuthentication();
        app.MapGet("/", () => "").RequireAuthorization();
    }
}
