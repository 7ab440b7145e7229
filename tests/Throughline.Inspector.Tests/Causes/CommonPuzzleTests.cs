using System.Security.Claims;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;

namespace Throughline.Inspector.Tests.Causes;

/// <summary>Mistakes that developers often ask about in public, each wrong and mended.</summary>
public class CommonPuzzleTests
{
    private const string Page = "http://localhost:5173";

    [Theory]
    [InlineData("/users/ann.lee", "text/html", "fallback-file-name")]
    [InlineData("/users/ann", "text/html", null)]
    [InlineData("/teams/asp.net", "text/html", null)]
    [InlineData("/logo.png", "image/*", null)]
    public async Task A_fallback_takes_a_page_with_a_dot_for_a_file(string path, string accept, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.MapFallback(() => "shell");
            app.MapFallback("/teams/{name}", () => "shell");
        });

        OnlyCause.Is(await app.TraceAsync(path, null, ("Accept", accept)), kind, "a dot in the last segment");
    }

    [Theory]
    [InlineData("Age", "eleven", "parameter-invalid")]
    [InlineData("Other", "eleven", "parameter-missing")]
    [InlineData("Age", "11", null)]
    public async Task A_form_field_that_does_not_fit_the_model_is_named(string field, string value, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapPost("/", ([FromForm] Pupil pupil) => pupil.Name).DisableAntiforgery());

        var trace = await app.TraceAsync("/", new FormUrlEncodedContent([new("Name", "Ann"), new(field, value)]));

        OnlyCause.Is(trace, kind, "Age");
        Assert.DoesNotContain("eleven", trace["causes"]!.ToJsonString());
    }

    [Theory]
    [InlineData(null, "/me", "no-default-scheme")]
    [InlineData(null, "/public", null)]
    [InlineData(null, "/by-hand", null)]
    [InlineData("Cookies", "/me", null)]
    public async Task Several_schemes_need_a_default(string? defaultScheme, string path, string? kind)
    {
        var ann = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, "Ann")], "Cookies"));
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.MapGet("/in", (HttpContext context) => context.SignInAsync("Cookies", ann));
                app.MapGet("/me", (ClaimsPrincipal user) => $"Hello {user.Identity?.Name}");
                app.MapGet("/public", () => "Hello");
                app.MapGet("/by-hand", async (HttpContext context, ClaimsPrincipal user) =>
                    ((await context.AuthenticateAsync("Cookies")).Principal ?? user).Identity?.Name ?? "Nobody");
            },
            services => services.AddAuthentication(options => options.DefaultScheme = defaultScheme)
                .AddCookie()
                .AddBearerToken());
        var cookie = CookieOf(await app.SendAsync("/in"));

        OnlyCause.Is(await app.TraceAsync(path, null, cookie), kind, "no default");
        OnlyCause.Is(await app.TraceAsync(path), null);
    }

    [Fact]
    public async Task A_login_path_that_only_a_protected_fallback_has_loops()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.MapFallback(() => "shell").RequireAuthorization();
            },
            services => services.AddAuthorization().AddAuthentication().AddCookie());

        var first = (await app.TraceAsync("/Account/Login"))["causes"].Items()[0];

        Assert.Equal("login-loop", first.Text("kind"));
        Assert.Contains("No route has that path", first.Text("message"));
    }

    [Fact]
    public async Task A_session_that_the_store_has_lost_is_named()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseSession();
                app.MapGet("/set", (HttpContext context) => context.Session.SetInt32("cart", 3));
                app.MapGet("/get", (HttpContext context) => $"{context.Session.GetInt32("cart")}");
            },
            services => services.AddDistributedMemoryCache().AddSession());
        var cookie = CookieOf(await app.SendAsync("/set"));
        OnlyCause.Is(await app.TraceAsync("/get"), null);
        OnlyCause.Is(await app.TraceAsync("/get", null, cookie), null);

        await using var restarted = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseSession();
                app.MapGet("/get", (HttpContext context) => $"{context.Session.GetInt32("cart")}");
            },
            services => services.AddDistributedMemoryCache().AddSession()
                .AddSingleton(app.Services.GetRequiredService<IDataProtectionProvider>()));

        OnlyCause.Is(await restarted.TraceAsync("/get", null, cookie), "session-lost", "a restart empties it");
    }

    [Theory]
    [InlineData("PUT, POST", "x-one", "cors-method")]
    [InlineData("PUT", "x-one, x-two", "cors-header")]
    [InlineData("PUT", "x-one", null)]
    public async Task A_list_in_one_string_is_one_name(string methods, string headers, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.UseCors(policy => policy.WithOrigins(Page).WithMethods(methods).WithHeaders(headers)),
            services => services.AddCors());

        OnlyCause.Is(await PreflightAsync(app, "/data", "PUT", "x-one"), kind, "as one name");
    }

    [Theory]
    [InlineData(Page, false, "x-signalr-user-agent", "cors-hub-credentials")]
    [InlineData("*", false, "x-signalr-user-agent", "cors-hub-credentials")]
    [InlineData("http://other.test", false, "x-signalr-user-agent", "cors-origin")]
    [InlineData(Page, true, "x-signalr-user-agent", null)]
    [InlineData(Page, false, "content-type", null)]
    public async Task A_hub_preflight_needs_credentials(string origin, bool allowed, string header, string? kind)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.UseCors(policy =>
            {
                policy.WithOrigins(origin).AllowAnyMethod().AllowAnyHeader();
                if (allowed)
                {
                    policy.AllowCredentials();
                }
            }),
            services => services.AddCors());

        OnlyCause.Is(await PreflightAsync(app, "/chat/negotiate", "POST", header), kind, "will refuse");
    }

    private static (string, string) CookieOf(HttpResponseMessage response) =>
        ("Cookie", response.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);

    private static async Task<JsonNode> PreflightAsync(SmallApp app, string path, string method, string header)
    {
        using var request = new HttpRequestMessage(HttpMethod.Options, path);
        request.Headers.Add("Origin", Page);
        request.Headers.Add("Access-Control-Request-Method", method);
        request.Headers.Add("Access-Control-Request-Headers", header);
        using var response = await app.Client.SendAsync(request);
        return await app.ApiAsync($"traces/{response.Headers.GetValues("Pipeline-Trace").Single()}");
    }

    public sealed record Pupil(string Name, int Age);
}
