using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace WebApp.BrowserTests;

/// <summary>Compares the inspector's verdict on a cross-origin call with what Chromium really does.</summary>
public sealed class CorsVerdictTests
{
    private const string AllowOrigin = "Access-Control-Allow-Origin";
    private const string Put = "{ method: 'PUT' }";
    private const string WithCookies = "{ credentials: 'include' }";
    private const string WithJson = "{ method: 'POST', headers: { 'Content-Type': 'application/json' } }";
    private const string WithToken = "{ headers: { Authorization: 'Bearer abc' } }";

    /// <param name="Kind">The cause to expect, or null if the call should work.</param>
    /// <param name="Options">The second argument of <c>fetch</c>.</param>
    private sealed record Row(string Name, string? Kind, string Options = "{}")
    {
        public Action<CorsPolicyBuilder>? Policy { get; init; }

        /// <summary>Answers in a stage above UseCors.</summary>
        public Action<HttpResponse>? ByHand { get; init; }
    }

    private static Row[] Table(string page) =>
    [
        new("listed", null) { Policy = cors => cors.WithOrigins(page) },
        new("any", null) { Policy = cors => cors.AllowAnyOrigin() },
        new("slash", "cors-origin") { Policy = cors => cors.WithOrigins(page + "/") },
        new("port", "cors-origin") { Policy = cors => cors.WithOrigins("http://127.0.0.1:1") },
        new("scheme", "cors-origin") { Policy = cors => cors.WithOrigins(page.Replace("http:", "https:")) },
        new("no-policy", "cors-no-policy"),
        new("no-cors", null, "{ method: 'POST', mode: 'no-cors' }"),
        new("put", null, Put) { Policy = cors => cors.WithOrigins(page).WithMethods("PUT") },
        new("only-get", "cors-method", Put) { Policy = cors => cors.WithOrigins(page).WithMethods("GET") },
        new("lower-case", "cors-method", Put) { Policy = cors => cors.WithOrigins(page).WithMethods("put") },
        new("json", null, WithJson) { Policy = cors => cors.WithOrigins(page).WithHeaders("Content-Type") },
        new("no-json", "cors-header", WithJson) { Policy = cors => cors.WithOrigins(page) },
        new("no-token", "cors-header", WithToken) { Policy = cors => cors.WithOrigins(page).WithHeaders("X-A") },
        new("cookies", null, WithCookies) { Policy = cors => cors.WithOrigins(page).AllowCredentials() },
        new("no-cookies", "cors-credentials", WithCookies) { Policy = cors => cors.WithOrigins(page) },
        new("any-cookies", "cors-credentials", WithCookies) { Policy = cors => cors.AllowAnyOrigin() },
        new("throws", "cors-headers-lost") { Policy = cors => cors.WithOrigins(page) },
        new("doubled", "cors-doubled-header") { ByHand = answer => answer.Headers[AllowOrigin] = new([page, page]) },
        new("other", "cors-wrong-origin") { ByHand = answer => answer.Headers[AllowOrigin] = page + "/" },
        new("early", "cors-not-reached") { ByHand = answer => answer.StatusCode = 200 },
        new("redirected", "cors-preflight-redirect", Put) { ByHand = answer => answer.Redirect("/") },
        new("refused", "cors-preflight-status", Put) { ByHand = answer => answer.StatusCode = 401 },
        new("stars", null, "{ method: 'PUT', headers: { 'X-A': '1' } }") { ByHand = AllowAll },
        new("star-token", null, WithToken) { ByHand = AllowAll },
    ];

    [Fact]
    public async Task The_inspector_gives_a_cause_for_just_the_calls_that_Chromium_refuses()
    {
        Row[] rows = [];
        await using var app = Build(name => Array.Find(rows, row => row.Name == name));
        await app.StartAsync();

        // The app listens on two ports, which are two origins. The policies need the page's, so they come last.
        var (page, api) = (app.Urls.First(), app.Urls.Last());
        rows = Table(page);
        var policies = app.Services.GetRequiredService<IOptions<CorsOptions>>().Value;
        foreach (var row in rows.Where(row => row.Policy is not null))
        {
            policies.AddPolicy(row.Name, row.Policy!);
        }

        await using var tab = await Tab.OpenAsync(new Uri(page));
        await tab.Page.GotoAsync("/");
        await tab.Page.EvaluateAsync("document.cookie = 'theme=midnight'");

        List<string> seen = [];
        foreach (var row in rows)
        {
            var verdict = await tab.Page.EvaluateAsync<string>(
                $"fetch('{api}/{row.Name}', {row.Options}).then(() => 'accepted', () => 'refused')");
            seen.Add($"{row.Name}: {verdict} {await CorsCausesAsync(api, row.Name)}");
        }

        var expected = rows.Select(row => $"{row.Name}: {(row.Kind is null ? "accepted" : "refused")} {row.Kind}");
        Assert.Equal(string.Join('\n', expected), string.Join('\n', seen));
    }

    private static void AllowAll(HttpResponse response)
    {
        response.Headers.AccessControlAllowOrigin = "*";
        response.Headers.AccessControlAllowMethods = "*";
        response.Headers.AccessControlAllowHeaders = "*";
    }

    private static WebApplication Build(Func<string, Row?> findRow)
    {
        // Outside Development no error page catches an exception, so the server answers it.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            EnvironmentName = "Production",
            Args = ["--Inspector:Enabled=true", "--Inspector:Policy=All"],
        });
        builder.Configuration["urls"] = "http://127.0.0.1:0;http://127.0.0.1:0";
        builder.Logging.ClearProviders();
        builder.Services.AddPipelineInspector();
        builder.Services.AddCors();
        builder.Services.AddAuthorizationBuilder().AddPolicy("All", policy => policy.RequireAssertion(_ => true));

        var app = builder.Build();
        app.UsePipelineInspector();
        app.Use(async (context, next) =>
        {
            if (findRow(context.Request.Path.Value!.Trim('/'))?.ByHand is { } answer)
            {
                answer(context.Response);
                return;
            }

            await next(context);
        });
        app.UseCors();
        app.MapGet("/", () => Results.Content("<title>Page</title>", "text/html"));
        foreach (var name in Table(page: "").Select(row => row.Name))
        {
            app.Map($"/{name}", () => name == "throws" ? throw new InvalidOperationException("Broken.") : name)
                .RequireCors(name);
        }

        return app;
    }

    /// <summary>The kinds of the CORS causes of a row's preflight and its request.</summary>
    private static async Task<string> CorsCausesAsync(string api, string name)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var listed = await client.GetFromJsonAsync<JsonNode[]>($"{api}/_pipeline/api/traces");
        var ofRow = listed!.Where(trace => (string?)trace["path"] == $"/{name}").ToList();
        Assert.NotEmpty(ofRow);

        List<string> kinds = [];
        foreach (var entry in ofRow)
        {
            var trace = await client.GetFromJsonAsync<JsonNode>($"{api}/_pipeline/api/traces/{entry["id"]}");
            kinds.AddRange(trace!["causes"]!.AsArray().Select(cause => (string)cause!["kind"]!));
        }

        return string.Join(' ', kinds.Where(kind => kind.StartsWith("cors-", StringComparison.Ordinal)).Distinct());
    }
}
