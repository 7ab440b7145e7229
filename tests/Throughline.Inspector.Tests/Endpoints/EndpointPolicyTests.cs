using System.Text.Json.Nodes;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;

namespace Throughline.Inspector.Tests.Endpoints;

public sealed class EndpointPolicyTests
{
    private static readonly string[] Policies = ["cors", "antiforgery", "rateLimit", "cache", "timeout"];

    [Fact]
    public async Task A_row_has_its_own_policies_and_those_for_every_request()
    {
        await using var site = await StartAsync(app =>
            app.UseRequestTimeouts().UseCors().UseRateLimiter().UseAntiforgery().UseOutputCache());

        var rows = await site.EndpointsAsync();

        Assert.Equal(
            ["default, https://shop.test", null, "global limiter", "base policy", "default, 30 s"],
            PoliciesOf(rows.At("/plain")));
        Assert.Equal(
            ["Partners", "required", "Slow + global limiter", "Short + base policy", "2 s"],
            PoliciesOf(rows.At("/named")));
        Assert.Equal(
            ["any origin", "disabled", "disabled", "base policy", "disabled"],
            PoliciesOf(rows.At("/excused")));
        Assert.Equal([null, null, null, null, null], PoliciesOf(rows.At("/short")));
    }

    [Fact]
    public async Task A_policy_whose_stage_is_missing_or_above_routing_is_not_applied()
    {
        await using var site = await StartAsync(app => app.UseRateLimiter().UseRouting());

        var row = (await site.EndpointsAsync()).At("/named");

        Assert.Equal("Partners (not applied: no UseCors below routing)", row.Text("cors"));
        Assert.Equal("global limiter + Slow (not applied: no UseRateLimiter below routing)", row.Text("rateLimit"));
        Assert.Equal("Short (not applied: no UseOutputCache below routing)", row.Text("cache"));
    }

    [Fact]
    public async Task The_apps_own_provider_of_cors_policies_is_named()
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseCors();
                app.MapGet("/", () => "Home");
            },
            services => services.AddCors().AddScoped<ICorsPolicyProvider, TenantCors>());

        Assert.Equal("TenantCors decides", (await site.EndpointsAsync()).At("/").Text("cors"));
    }

    private static IEnumerable<string?> PoliciesOf(JsonNode row) => Policies.Select(row.Text);

    private static Task<SmallApp> StartAsync(Action<WebApplication> pipeline) =>
        SmallApp.StartInspectedAsync(pipeline + MapEndpoints, AddPolicies);

    private static void MapEndpoints(WebApplication app)
    {
        app.MapGet("/plain", () => "Plain");
        app.MapGet("/short", () => "Short").ShortCircuit();
        app.MapPost("/named", ([FromForm] string name) => name)
            .RequireCors("Partners")
            .RequireRateLimiting("Slow")
            .CacheOutput("Short")
            .WithRequestTimeout(TimeSpan.FromSeconds(2));
        app.MapPost("/excused", ([FromForm] string name) => name)
            .RequireCors(cors => cors.AllowAnyOrigin())
            .DisableAntiforgery()
            .DisableRateLimiting()
            .DisableRequestTimeout();
    }

    private static void AddPolicies(IServiceCollection services)
    {
        services.AddAntiforgery();
        services.AddRequestTimeouts(timeouts =>
            timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(30) });
        services.AddCors(cors =>
        {
            cors.AddDefaultPolicy(policy => policy.WithOrigins("https://shop.test"));
            cors.AddPolicy("Partners", policy => policy.WithOrigins("https://partner.test"));
        });
        services.AddRateLimiter(limits =>
        {
            limits.AddConcurrencyLimiter("Slow", limiter => limiter.PermitLimit = 1);
            limits.GlobalLimiter =
                PartitionedRateLimiter.Create<HttpContext, int>(_ => RateLimitPartition.GetNoLimiter(0));
        });
        services.AddOutputCache(cache =>
        {
            cache.AddBasePolicy(policy => policy.Tag("all"));
            cache.AddPolicy("Short", policy => policy.Expire(TimeSpan.FromSeconds(5)));
        });
    }

    private sealed class TenantCors : ICorsPolicyProvider
    {
        public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            Task.FromResult<CorsPolicy?>(null);
    }
}
