using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;

namespace Throughline.Inspector.Tests;

/// <summary>Stages that lack the user, though no line of theirs shows it.</summary>
public sealed class HiddenUserNeedTests
{
    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public async Task A_stage_that_makes_antiforgery_tokens_needs_the_user(bool isAbove, bool isClass)
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                if (!isAbove)
                {
                    app.UseAuthentication();
                }

                _ = isClass ? app.UseMiddleware<Tokens>() : app.Use((http, next) =>
                {
                    http.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(http);
                    return next(http);
                });
                app.UseAuthentication();
            },
            services => services.AddAntiforgery());

        Assert.Equal(isAbove ? ["user-read-before-authentication"] : [], RulesOf(site));
    }

    [Theory]
    [InlineData(null, false, "nobody")]
    [InlineData("Cookies", false, "nobody")]
    [InlineData("Cookies", true, "ann")]
    [InlineData("Header", false, "ann")]
    public async Task A_scheme_that_is_not_the_default_has_not_run_above_authorization(
        string? defaultScheme, bool forwards, string seen)
    {
        await using var site = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseAuthentication();
                app.Use((http, next) =>
                {
                    http.Items["user"] = http.User.Identity?.Name ?? "nobody";
                    return next(http);
                });
                app.UseAuthorization();
                app.MapGet("/", (HttpContext http) => $"{http.Items["user"]}")
                    .RequireAuthorization(policy => policy.AddAuthenticationSchemes("Header").RequireUserName("ann"));
            },
            services => services.Configure<AuthenticationOptions>(options => options.DefaultScheme = defaultScheme)
                .AddAuthentication()
                .AddCookie(cookie => cookie.ForwardAuthenticate = forwards ? "Header" : null));

        Assert.Equal(seen == "nobody" ? ["user-read-before-scheme"] : [], RulesOf(site));
        using var response = await site.SendAsync("/", headers: ("X-User", "ann"));
        Assert.Equal(seen, await response.Content.ReadAsStringAsync());
    }

    private static IEnumerable<string> RulesOf(SmallApp site) =>
        site.Services.GetPipelineFindings().Select(finding => finding.Rule);

    private sealed class Tokens(RequestDelegate next, IAntiforgery antiforgery)
    {
        public Task InvokeAsync(HttpContext context)
        {
            antiforgery.GetAndStoreTokens(context);
            return next(context);
        }
    }
}
