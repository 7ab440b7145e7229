using Microsoft.AspNetCore.Hosting;
using Throughline.Inspector.Web;

namespace Throughline.Inspector.Tests;

public sealed class AccessTests
{
    [Theory]
    [InlineData("Production", "Other=1")]
    [InlineData("Production", "Inspector:Policy=Operators")]
    [InlineData("Development", "Inspector:Enabled=false")]
    public async Task When_it_is_off_it_installs_nothing(string environment, string setting)
    {
        await using var app = await StartAsync(environment, setting);
        Action<IApplicationBuilder> configure = _ => { };

        Assert.Equal(HttpStatusCode.NotFound, (await app.SendAsync("/_pipeline")).StatusCode);
        Assert.False((await app.SendAsync("/")).Headers.Contains("Pipeline-Trace"));
        Assert.Same(configure, app.Services.GetServices<IStartupFilter>().First().Configure(configure));
    }

    [Theory]
    [InlineData("Host", "localhost:1234", 200)]
    [InlineData("Host", "[::1]", 200)]
    [InlineData("Host", "rebound.example", 403)]
    [InlineData("Host", "localhost.example", 403)]
    [InlineData("X-Forwarded-For", "127.0.0.1", 403)]
    [InlineData("Forwarded", "for=127.0.0.1", 403)]
    [InlineData("X-Real-IP", "127.0.0.1", 403)]
    public async Task In_development_it_answers_only_requests_made_directly_to_this_machine(
        string header, string value, int status)
    {
        await using var app = await StartAsync("Development");

        var traces = await app.SendAsync("/_pipeline/api/traces", null, (header, value));
        var home = await app.SendAsync("/", null, (header, value));

        Assert.Equal(status, (int)traces.StatusCode);
        Assert.Equal(status == 200, home.Headers.Contains("Server-Timing"));
    }

    [Theory]
    [InlineData("203.0.113.7", false)]
    [InlineData("::ffff:127.0.0.1", true)]
    public void In_development_the_peer_must_be_loopback_whatever_host_it_names(string peer, bool reachable)
    {
        var context = new DefaultHttpContext
        {
            Connection = { RemoteIpAddress = IPAddress.Parse(peer) },
            Request = { Host = new("localhost") },
        };

        Assert.Equal(reachable, new LocalRequests(proxyHosts: new HashSet<string>()).IsLocal(context));
        Assert.Equal(reachable, new LocalRequests(proxyHosts: new HashSet<string> { "localhost" }).IsLocal(context));
    }

    [Theory]
    [InlineData("Host", "shop.test:5173", 200)]
    [InlineData("X-Forwarded-Host", "localhost:5173", 200)]
    [InlineData("X-Forwarded-For", "::ffff:127.0.0.1, ::1", 200)]
    [InlineData("X-Forwarded-Proto", "https", 200)]
    [InlineData("Forwarded", "for=\"[::1]:4711\";host=shop.test;proto=http", 200)]
    [InlineData("Host", "rebound.example", 403)]
    [InlineData("X-Forwarded-Host", "rebound.example", 403)]
    [InlineData("X-Forwarded-For", "127.0.0.1, 203.0.113.7", 403)]
    [InlineData("X-Real-IP", "203.0.113.7", 403)]
    [InlineData("Forwarded", "for=unknown", 403)]
    public async Task A_setting_admits_a_local_proxy_but_no_visitor_from_outside(
        string header, string value, int status)
    {
        await using var app = await StartAsync("Development", "Inspector:LocalProxyHosts=localhost, shop.test");

        var response = await app.SendAsync("/_pipeline/api/traces", null, (header, value));

        Assert.Equal(status, (int)response.StatusCode);
    }

    [Theory]
    [InlineData("Other=1")]
    [InlineData("Inspector:Policy=Misspelled")]
    public async Task Elsewhere_start_up_fails_without_a_policy(string setting)
    {
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(
            () => StartAsync("Production", "Inspector:Enabled=true", setting));

        Assert.StartsWith("Inspector:Policy", failure.Message);
    }

    [Theory]
    [InlineData(null, 401)]
    [InlineData("someone", 403)]
    [InlineData("operator", 200)]
    public async Task Elsewhere_the_policy_guards_every_route_and_the_bar(string? user, int status)
    {
        await using var app = await StartAsync("Production", "Inspector:Enabled=true", "Inspector:Policy=Operators");
        (string, string)[] headers = user is null ? [] : [("X-User", user)];
        string[] paths = ["/_pipeline", "/_PIPELINE/api/traces", "/_pipeline/api/pipeline", "/_pipeline/assets/bar.js"];

        foreach (var path in paths)
        {
            Assert.Equal(status, (int)(await app.SendAsync(path, null, headers)).StatusCode);
        }

        Assert.Equal(status == 200, (await app.SendAsync("/", null, headers)).Headers.Contains("Server-Timing"));
    }

    [Theory]
    [InlineData("/_pipeline/assets/..%2F..%2Fappsettings.json")]
    [InlineData("/_pipeline/assets/index.html")]
    [InlineData("/_pipeline/api/pipeline/AccessTests.cs")]
    public async Task No_url_names_a_file(string path)
    {
        await using var app = await StartAsync("Development");

        Assert.Equal(HttpStatusCode.NotFound, (await app.SendAsync(path)).StatusCode);
    }

    [Theory]
    [InlineData("Inspector:MaxTraces=5", 5, 5)]
    [InlineData("Inspector:MaxBytes=20000", 1, 10)]
    public async Task History_is_bounded(string setting, int least, int most)
    {
        await using var app = await StartAsync("Development", setting);

        for (var number = 0; number < 30; number++)
        {
            await app.TraceAsync($"/{new string('a', 500)}{number}");
        }

        var kept = (await app.ApiAsync("traces")).Items();
        Assert.InRange(kept.Length, least, most);
        Assert.EndsWith("a29", kept[0].Text("path"));
    }

    private static Task<SmallApp> StartAsync(string environment, params string[] settings) => SmallApp.StartAsync(
        app =>
        {
            app.UsePipelineInspector();
            app.MapGet("/", () => Results.Content("<p>Hello</p>", "text/html"));
        },
        HeaderAuthentication.Add, environment, settings);
}
