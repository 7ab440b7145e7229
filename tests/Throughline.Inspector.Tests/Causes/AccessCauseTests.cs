using System.Reflection;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace Throughline.Inspector.Tests.Causes;

public class AccessCauseTests
{
    [Theory]
    [InlineData("/admin", ClaimTypes.Role, "Admin", null, "")]
    [InlineData("/admin", ClaimTypes.Role, "admin", "claim-letter-case", "the user has \"admin\"")]
    [InlineData("/admin", ClaimTypes.Role, "Editor,Admin", "claim-holds-list", "compared whole")]
    [InlineData("/admin", ClaimTypes.Role, "Editor", "role-missing", "the user has \"Editor\"")]
    [InlineData("/admin", "roles", "Admin", "role-claim-type", "under the claim type \"roles\"")]
    [InlineData("/admin", "nickname", "Admin", "role-missing", "claim types are \"nickname\"")]
    [InlineData("/read", "scope", "read", null, "")]
    [InlineData("/read", "scope", "read write", "claim-holds-list", "\"scope\"")]
    [InlineData("/read", "scope", "write", "claim-value", "another value")]
    [InlineData("/read", "scp", "read", "claim-missing", "claim types are \"scp\"")]
    [InlineData("/never", "team", "blue", "requirement-not-met", "claim types are \"team\"")]
    [InlineData("/open/guarded", "team", "blue", null, "")]
    public async Task A_requirement_is_set_beside_the_users_claims(
        string path, string type, string value, string? kind, string words)
    {
        await using var app = await StartAsync();
        var cookie = await SignInAsync(app, $"type={Uri.EscapeDataString(type)}&value={value}&identity=Password");

        OnlyCause.Is(await app.TraceAsync(path, null, ("Cookie", cookie)), kind, words);
    }

    [Theory]
    [InlineData("/private", "identity=Password", null)]
    [InlineData("/private", "", "identity-not-authenticated")]
    [InlineData("/private", "identity=Password&expired=true", "cookie-expired")]
    [InlineData("/api", "identity=Password", "scheme-not-accepted")]
    [InlineData("/private", "identity=Revoked", "cookie-rejected")]
    public async Task A_cookie_that_signs_nobody_in_is_explained(string path, string signIn, string? kind)
    {
        await using var app = await StartAsync();
        var cookie = await SignInAsync(app, $"type=team&value=blue&{signIn}");

        OnlyCause.Is(await app.TraceAsync(path, null, ("Cookie", cookie)), kind);
    }

    [Theory]
    [InlineData("/private", "Accept", "*/*", "not-signed-in", "(\"Cookies\") found none")]
    [InlineData("/unmarked", "Accept", "*/*", "fallback-policy", "no policy of its own")]
    [InlineData("/private", "Cookie", ".AspNetCore.Cookies=CfDJ8mangled", "cookie-unreadable", "decrypted")]
    [InlineData("/open/challenge", "Cookie", ".AspNetCore.Cookies=CfDJ8mangled", "cookie-unreadable", "")]
    [InlineData("/open/wrong-password", "Cookie", ".AspNetCore.Cookies=CfDJ8mangled", null, "")]
    [InlineData("/private", "Cookie", ".AspNetCore.Staff=CfDJ8mangled", "scheme-not-run", "\"Staff\", which")]
    [InlineData("/open/page", "Cookie", ".AspNetCore.Cookies=CfDJ8mangled", null, "")]
    [InlineData("/private", "Authorization", "Bearer abc123xyz", "scheme-not-run", "Only \"Cookies\" did")]
    [InlineData("/api", "Authorization", "abc123xyz", "authorization-header-form", "does not start with")]
    [InlineData("/api", "Authorization", "Bearer abc123xyz", "authentication-failed", "\"BearerToken\"")]
    [InlineData("/open/guarded", "Accept", "*/*", "guard-overridden", "its group")]
    [InlineData("/closed/page", "Accept", "*/*", null, "")]
    [InlineData("/lobby/guarded", "Accept", "*/*", "guard-overridden", "on LobbyController")]
    [InlineData("/lobby/page", "Accept", "*/*", null, "")]
    public async Task A_visitor_learns_why_they_were_refused_or_let_in(
        string path, string header, string value, string? kind, string words)
    {
        await using var app = await StartAsync();

        OnlyCause.Is(await app.TraceAsync(path, null, (header, value)), kind, words);
    }

    private static async Task<string> SignInAsync(SmallApp app, string query)
    {
        using var response = await app.SendAsync($"/open/sign-in?{query}");
        return response.Headers.GetValues("Set-Cookie").Single().Split(';')[0];
    }

    private static Task SignIn(HttpContext context, string type, string value, string? identity, bool expired = false)
    {
        var user = new ClaimsPrincipal(new ClaimsIdentity([new Claim(type, value)], identity));
        var expires = DateTimeOffset.UtcNow.AddDays(expired ? -1 : 1);
        return context.SignInAsync(user, new AuthenticationProperties { ExpiresUtc = expires });
    }

    private static Task RejectIfRevoked(CookieValidatePrincipalContext context)
    {
        if (context.Principal?.Identity?.AuthenticationType == "Revoked")
        {
            context.RejectPrincipal();
        }

        return Task.CompletedTask;
    }

    private static Task<SmallApp> StartAsync() => SmallApp.StartAsync(
        app =>
        {
            app.UsePipelineInspector();
            app.MapGet("/unmarked", () => "ok");
            app.MapGet("/private", () => "ok").RequireAuthorization();
            app.MapGet("/api", [Authorize(AuthenticationSchemes = "BearerToken")] () => "ok");
            app.MapGet("/admin", () => "ok").RequireAuthorization(policy => policy.RequireRole("Admin"));
            app.MapGet("/read", () => "ok").RequireAuthorization(policy => policy.RequireClaim("scope", "read"));
            app.MapGet("/never", () => "ok").RequireAuthorization(policy => policy.RequireAssertion(_ => false));
            app.MapGroup("/closed").RequireAuthorization().MapGet("/page", () => "ok").AllowAnonymous();
            app.MapControllerRoute("lobby", "lobby/{action}", new { controller = "Lobby" }).RequireAuthorization();

            var open = app.MapGroup("/open").AllowAnonymous();
            open.MapGet("/sign-in", SignIn);
            open.MapGet("/challenge", () => Results.Challenge());
            open.MapGet("/wrong-password", () => Results.Unauthorized());
            open.MapGet("/page", () => "ok");
            open.MapGet("/guarded", () => "ok").RequireAuthorization();
        },
        services =>
        {
            services.Configure<AuthenticationOptions>(options => options.RequireAuthenticatedSignIn = false);
            services.AddAuthentication("Cookies")
                .AddCookie(cookie => cookie.Events.OnValidatePrincipal = RejectIfRevoked)
                .AddCookie("Staff")
                .AddBearerToken();
            services.AddAuthorization(options => options.FallbackPolicy = options.DefaultPolicy);
            services.AddControllers().ConfigureApplicationPartManager(parts =>
            {
                parts.ApplicationParts.Clear();
                parts.FeatureProviders.Add(new OnlyLobby());
            });
        });

    // Private, so that the other tests' apps do not find it.
    [AllowAnonymous]
    private sealed class LobbyController : ControllerBase
    {
        public OkResult Page() => Ok();

        [Authorize]
        public OkResult Guarded() => Ok();
    }

    private sealed class OnlyLobby : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature) =>
            feature.Controllers.Add(typeof(LobbyController).GetTypeInfo());
    }
}
