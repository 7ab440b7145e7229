using System.Text.Json.Nodes;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Inspector.Tests;

public sealed class TraceTests : IAsyncLifetime
{
    private SmallApp _app = null!;

    public async ValueTask InitializeAsync() => _app = await SmallApp.StartAsync(
        app =>
        {
            app.UsePipelineInspector();
            app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.All });
            app.UseExceptionHandler("/error");

            // Late: sets its header only as the response starts.
            app.Use((context, next) =>
            {
                context.Response.OnStarting(() => Task.FromResult(context.Response.Headers["X-Late"] = "yes"));
                return next(context);
            });
            app.UseRewriter(new RewriteOptions().AddRewrite("^old$", "items/7", skipRemainingRules: true));
            app.UseRouting();
            app.UseRequestLocalization("en", "es");
            app.UseAuthentication();
            app.UseAuthorization();
            app.UseOutputCache();
            app.UseResponseCompression();
            app.MapGet("/items/{id}", (string id, HttpResponse response) =>
            {
                response.Cookies.Append("seen", "cookie-value");
                return $"Item {id}";
            });
            app.MapGet("/slow", () => Task.Delay(20));
            app.MapGet("/cached", () => new string('a', 5000)).CacheOutput();
            app.MapGet("/private", () => "Private").RequireAuthorization();
            app.MapGet("/throw", async () =>
            {
                await Task.Yield();
                throw new InvalidOperationException("Boom");
            });
            app.Map("/error", () => "Sorry");
        },
        services => HeaderAuthentication.Add(services.AddOutputCache().AddResponseCompression()));

    [Fact]
    public async Task Each_change_is_credited_to_the_stage_that_made_it()
    {
        var trace = await _app.TraceAsync(
            "/old",
            null,
            ("X-Forwarded-For", "203.0.113.7"),
            ("X-Forwarded-Proto", "https"),
            ("X-User", "ada"),
            ("Accept-Language", "es"));

        Assert.Equal(
            ("GET", "/old", "200", "Endpoint"),
            (trace.Text("method"), trace.Text("path"), trace.Text("status"), trace.Text("answeredBy")));
        Assert.Equal(["scheme: https", "client: 203.0.113.7"], trace.Changes("ForwardedHeaders"));
        Assert.Equal(["path: /items/7", "endpoint: HTTP: GET /items/{id}", "route: id=7"], trace.Changes("Rewriter"));
        Assert.Equal("Hidden routing pass", trace.Step("Rewriter")["events"]![0]!.Text("name"));
        Assert.Equal(["culture: es"], trace.Changes("RequestLocalization"));
        Assert.Equal(["user: ada"], trace.Changes("Authentication"));
        Assert.Equal(["header X-Late: yes"], trace.Changes("Late"));
        Assert.Equal(
            ["header Content-Type: text/plain; charset=utf-8", "cookie seen: seen=[hidden]; path=/", "body: 6 bytes"],
            trace.Changes("Endpoint"));
    }

    [Fact]
    public async Task The_steps_own_times_add_up_to_no_more_than_the_whole()
    {
        var trace = await _app.TraceAsync("/slow");
        var steps = trace["steps"].Items();

        Assert.InRange(
            steps.Sum(step => (double)step["selfMs"]!),
            (double)trace.Step("Endpoint")["totalMs"]!,
            (double)trace["totalMs"]! + 0.05);
        Assert.Equal((double)trace.Step("Endpoint")["totalMs"]!, (double)trace.Step("Endpoint")["selfMs"]!);
    }

    [Fact]
    public async Task A_stage_that_answers_leaves_the_rest_unrun()
    {
        var trace = await _app.TraceAsync("/private");

        Assert.Equal("Authorization", trace.Text("answeredBy"));
        Assert.Equal(["status: 401"], trace.Changes("Authorization"));
        Assert.Equal(
            ["OutputCache", "ResponseCompression", "Endpoint"],
            trace["skipped"].Items().Select(name => name.ToString()));
    }

    [Fact]
    public async Task A_miss_shows_the_compression_and_a_hit_shows_the_cache()
    {
        var miss = await _app.TraceAsync("/cached", null, ("Accept-Encoding", "br"));
        var hit = await _app.TraceAsync("/cached", null, ("Accept-Encoding", "br"));

        Assert.Contains("body: 5000 bytes", miss.Changes("Endpoint"));
        Assert.Contains("header Content-Encoding: br", miss.Changes("ResponseCompression"));
        Assert.Matches(@"^body: \d\d bytes$", miss.Changes("ResponseCompression")[^1]);
        Assert.Equal(
            ("false", "true", "OutputCache"),
            (miss.Text("cacheHit"), hit.Text("cacheHit"), hit.Text("answeredBy")));
    }

    [Fact]
    public async Task An_exception_shows_where_it_was_thrown_and_caught_and_the_second_pass()
    {
        var trace = await _app.TraceAsync("/throw");
        var failure = trace["exception"]!;

        Assert.Equal(
            ("Boom", "Endpoint", "ExceptionHandler"),
            (failure.Text("message"), failure.Text("thrownIn"), failure.Text("caughtBy")));
        Assert.Equal(("500", "true"), (trace.Text("status"), trace.Text("reExecuted")));
        Assert.Contains("path: /error", trace.Changes("ExceptionHandler"));
        Assert.Equal(
            ["1", "2"],
            trace["steps"].Items().Where(step => step.Text("name") == "Routing").Select(step => step.Text("pass")));
    }

    [Fact]
    public async Task Parallel_requests_never_mix_their_steps()
    {
        var traces = await Task.WhenAll(Enumerable.Range(0, 100)
            .Select(number => _app.TraceAsync($"/items/{number}", null, ("X-User", $"user{number}"))));

        Assert.All(traces, (JsonNode trace, int number) =>
        {
            Assert.Contains($"route: id={number}", trace.Changes("Routing"));
            Assert.Equal([$"user: user{number}"], trace.Changes("Authentication"));
            Assert.Equal(traces[0]["steps"].Items().Names(), trace["steps"].Items().Names());
        });
    }

    [Fact]
    public async Task A_trace_exports_as_a_mermaid_diagram_in_which_its_text_is_only_text()
    {
        var id = (await _app.TraceAsync("/items/a;b%0A%3Cc%3E")).Text("id");

        var lines = (await _app.Client.GetStringAsync($"/_pipeline/api/traces/{id}/mermaid")).TrimEnd().Split("\n    ");

        Assert.Equal("sequenceDiagram", lines[0]);
        Assert.Contains("Client->>S0: GET /items/a#59;b#37;0A#37;3Cc#37;3E", lines);
        Assert.StartsWith("S0-->>Client: 200", lines[^1]);
        Assert.Equal(lines.Count(line => line.Contains("-->>")) * 2, lines.Count(line => line.Contains("->>")));
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
