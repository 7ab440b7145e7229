using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Tests.Endpoints;

/// <summary>The guards that the generated apps lack. Each verdict is held to a visitor's request.</summary>
public sealed class AccessKindTests
{
    [Theory]
    [InlineData(true, "anonymous", HttpStatusCode.OK)]
    [InlineData(false, "protected", HttpStatusCode.Unauthorized)]
    public async Task The_fallback_policy_covers_only_the_files_below_authorization(
        bool filesComeFirst, string access, HttpStatusCode status)
    {
        var files = new StaticFileOptions
        {
            FileProvider = new PhysicalFileProvider(AppContext.BaseDirectory),
            RequestPath = "/files",
        };
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseAuthentication();
                _ = filesComeFirst
                    ? app.UseStaticFiles(files).UseAuthorization()
                    : app.UseAuthorization().UseStaticFiles(files);
            },
            services => services.AddAuthorizationBuilder()
                .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build()));

        var response = await app.SendAsync("/files/Throughline.Inspector.Tests.deps.json");

        Assert.Equal((access, status), ((await RowAsync(app, "/files")).Text("access"), response.StatusCode));
    }

    [Fact]
    public async Task A_guard_on_a_hub_method_does_not_protect_the_hub()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapHub<RoomHub>("/room"), services => services.AddSignalR());

        var row = await RowAsync(app, "/room/negotiate");
        var response = await app.SendAsync("/room/negotiate", new StringContent(""));

        Assert.Equal(("anonymous", HttpStatusCode.OK), (row.Text("access"), response.StatusCode));
        Assert.Contains(nameof(RoomHub.Close), row["accessFrom"]!.ToString());
    }

    [Theory]
    [InlineData(typeof(IPolicyEvaluator), typeof(LenientEvaluator))]
    [InlineData(typeof(IAuthorizationPolicyProvider), typeof(LenientProvider))]
    public async Task A_replaced_service_that_lets_a_visitor_in_makes_the_access_unknown(Type service, Type lenient)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/operate", () => "operate").RequireAuthorization("Operators"),
            services => services.AddSingleton(service, lenient));

        var row = await RowAsync(app, "/operate");
        var response = await app.SendAsync("/operate");

        Assert.Equal(("unknown", HttpStatusCode.OK), (row.Text("access"), response.StatusCode));
    }

    [Fact]
    public async Task A_scheme_that_forwards_is_not_named_as_the_only_one()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/mine", () => "mine").RequireAuthorization(),
            services => services.AddAuthentication("Cookies")
                .AddCookie(cookie => cookie.ForwardDefaultSelector = _ => "Header"));

        var row = await RowAsync(app, "/mine");

        Assert.Equal("signed in by Cookies or a scheme that it forwards to", row.Text("requires"));
    }

    private static async Task<JsonNode> RowAsync(SmallApp app, string routeStart) =>
        (await app.ApiAsync("endpoints")).Items()
            .Single(row => row.Text("route")!.StartsWith(routeStart, StringComparison.Ordinal));

    public sealed class RoomHub : Hub
    {
        [Authorize]
        public void Close() => Context.Abort();
    }

    private sealed class LenientEvaluator : IPolicyEvaluator
    {
        public Task<AuthenticateResult> AuthenticateAsync(AuthorizationPolicy policy, HttpContext context) =>
            Task.FromResult(AuthenticateResult.NoResult());

        public Task<PolicyAuthorizationResult> AuthorizeAsync(
            AuthorizationPolicy policy,
            AuthenticateResult authenticationResult,
            HttpContext context,
            object? resource) =>
            Task.FromResult(PolicyAuthorizationResult.Success());
    }

    private sealed class LenientProvider(IOptions<AuthorizationOptions> options)
        : DefaultAuthorizationPolicyProvider(options)
    {
        public override Task<AuthorizationPolicy?> GetPolicyAsync(string policyName) =>
            Task.FromResult<AuthorizationPolicy?>(new AuthorizationPolicyBuilder().RequireAssertion(_ => true).Build());
    }
}
