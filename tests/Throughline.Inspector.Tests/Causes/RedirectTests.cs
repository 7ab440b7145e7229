using System.Text.Json.Nodes;
using Microsoft.AspNetCore.HttpOverrides;

namespace Throughline.Inspector.Tests.Causes;

public sealed class RedirectTests
{
    private static readonly (string, string) Https = ("X-Forwarded-Proto", "https");

    [Theory]
    [InlineData("forwarded-no-stage", "has no UseForwardedHeaders()")]
    [InlineData("forwarded-too-late", "HttpsRedirection answered before")]
    [InlineData("forwarded-flag-off", "is set to read XForwardedFor")]
    [InlineData("forwarded-unknown-proxy", "it came from 127.0.0.1")]
    public async Task An_ignored_scheme_is_explained_and_will_loop(string fault, string words)
    {
        await using var app = await BehindProxyAsync(fault);

        var cause = Only(fault, await app.TraceAsync("/", null, Https));

        Assert.Contains(words, cause);
        Assert.Contains("This will loop", cause);
    }

    [Fact]
    public async Task A_trusted_proxy_and_an_ordinary_redirect_have_no_cause()
    {
        await using var app = await BehindProxyAsync(fault: null);

        AssertNone(200, await app.TraceAsync("/", null, Https, ("X-Forwarded-For", "203.0.113.1")));
        AssertNone(307, await app.TraceAsync("/", null, ("X-Forwarded-Proto", "http")));
        AssertNone(307, await app.TraceAsync("/"));
    }

    [Fact]
    public async Task A_second_proxy_is_beyond_the_limit()
    {
        await using var app = await BehindProxyAsync(fault: null);

        var trace = await app.TraceAsync("/", null, Https, ("X-Forwarded-For", "203.0.113.1, 192.0.2.7"));

        Assert.Contains("the app saw 192.0.2.7: it has 2 entries", Only("forwarded-limit", trace));
    }

    [Fact]
    public async Task A_redirect_to_itself_loops_unless_something_changes()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.Map("/here", () => Results.Redirect("/here")));

        Assert.Contains("/here", Only("redirect-to-itself", await app.TraceAsync("/here")));
        AssertNone(302, await app.TraceAsync("/here?page=2"));
        AssertNone(302, await app.TraceAsync("/here", new StringContent("")));
    }

    [Fact]
    public async Task A_stage_that_is_named_by_its_line_has_that_line_once()
    {
        await using var app = await SmallApp.StartAsync(app =>
        {
            app.UsePipelineInspector();
            app.Use((context, next) =>
                context.Request.Path == "/here" ? Results.Redirect("/here").ExecuteAsync(context) : next(context));
        });

        var message = Only("redirect-to-itself", await app.TraceAsync("/here"));

        Assert.Matches(@"^Inline \(RedirectTests\.cs:\d+\) redirected", message);
    }

    [Fact]
    public async Task A_login_page_that_needs_a_login_loops()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.MapGet("/{page}", () => "Private").RequireAuthorization();
            },
            services => services.AddAuthorization().AddAuthentication().AddCookie(c => c.LoginPath = "/login"));

        Assert.Contains("login-loop", Kinds(await app.TraceAsync("/login?ReturnUrl=%2Forders")));
        Assert.DoesNotContain("login-loop", Kinds(await app.TraceAsync("/orders")));
    }

    [Fact]
    public async Task A_request_over_http_with_no_https_port_is_ordinary()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseHttpsRedirection();
            app.MapGet("/", () => "Hello");
        });

        AssertNone(200, await app.TraceAsync("/"));
    }

    private static string?[] Kinds(JsonNode trace) => [.. trace["causes"].Items().Select(cause => cause.Text("kind"))];

    private static string Only(string kind, JsonNode trace) =>
        Assert.Single(trace["causes"].Items(), cause => cause.Text("kind") == kind).Text("message")!;

    private static void AssertNone(int status, JsonNode trace)
    {
        Assert.Equal(status, (int)trace["status"]!);
        Assert.Empty(Kinds(trace));
    }

    private static Task<SmallApp> BehindProxyAsync(string? fault)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor };
        if (fault != "forwarded-flag-off")
        {
            options.ForwardedHeaders |= ForwardedHeaders.XForwardedProto;
        }

        if (fault == "forwarded-unknown-proxy")
        {
            options.KnownIPNetworks.Clear();
            options.KnownProxies.Add(IPAddress.Parse("192.0.2.7"));
        }

        return SmallApp.StartInspectedAsync(
            app =>
            {
                if (fault is not ("forwarded-no-stage" or "forwarded-too-late"))
                {
                    app.UseForwardedHeaders(options);
                }

                app.UseHttpsRedirection();
                if (fault == "forwarded-too-late")
                {
                    app.UseForwardedHeaders(options);
                }

                app.MapGet("/", () => "Hello");
            },
            settings: "HTTPS_PORT=443");
    }
}
