using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Throughline.Inspector.Lab;

namespace Throughline.Inspector.Tests;

// The lab's queue is shared by the whole process, so the classes that use it take turns.
[Collection("Lab")]
public sealed class LabTests : IAsyncLifetime
{
    private SmallApp _app = null!;

    public async ValueTask InitializeAsync() => _app = await SmallApp.StartAsync(app => app.UsePipelineInspector());

    [Fact]
    public async Task A_run_gives_both_orders_with_the_text_that_ran_and_leaves_the_host_app_alone()
    {
        var logged = _app.Logs.Lines.Count;

        var run = await _app.ApiAsync(
            "lab/run?experiment=authorization-before-authentication&order=routing,authorization,authentication");

        Assert.Equal(("401", "200"), (run["yours"]!.Text("shows"), run["right"]!.Text("shows")));
        Assert.Equal("Authorization", run["yours"]!["exchanges"]![0]!["trace"]!.Text("answeredBy"));
        Assert.Equal(
            ["app.UseRouting();", "app.UseAuthorization();", "app.UseAuthentication();"],
            run["yours"]!["pipeline"]!["lines"].Items()
                .Select(line => line.ToString())
                .Where(line => line.StartsWith("app.Use", StringComparison.Ordinal)));
        Assert.Empty((await _app.ApiAsync("traces")).Items());
        Assert.Empty((await _app.ApiAsync("findings")).Items());
        Assert.Equal(logged, _app.Logs.Lines.Count);
    }

    [Fact]
    public async Task A_part_of_several_lines_is_shown_at_the_margin_with_its_own_indentation()
    {
        var run = await _app.ApiAsync("lab/run?order=rewriter,sets-cookie");

        var lines = run["yours"]!["pipeline"]!["lines"].Items().Select(line => line.ToString());
        Assert.Contains(
            """
            var app = builder.Build();
            app.UseRewriter(new RewriteOptions()
                .AddRewrite("^old$", "hello", skipRemainingRules: true)
                .AddRewrite("^docs$", "private", skipRemainingRules: true));
            app.Use((http, next) =>
            {
                http.Response.Cookies.Append("theme", "dark");
                return next(http);
            });
            """.ReplaceLineEndings("\n"),
            string.Join('\n', lines));
    }

    [Fact]
    public async Task A_part_that_the_learner_adds_in_free_play_is_in_the_right_order_too()
    {
        var run = await _app.ApiAsync("lab/run?order=routing,method-override&request=override");

        Assert.Equal(("405", "200"), (run["yours"]!.Text("shows"), run["right"]!.Text("shows")));
    }

    [Fact]
    public async Task An_order_that_the_framework_rejects_is_a_result()
    {
        var run = await _app.ApiAsync("lab/run?order=endpoints,routing");

        Assert.Contains("UseRouting", run["yours"]!.Text("startupError"));
    }

    [Fact]
    public async Task Any_order_of_any_parts_gives_a_result()
    {
        var random = new Random(20261);
        var scenarios = Scenario.All.Keys.Where(id => id != "slow").ToArray();
        for (var run = 0; run < 40; run++)
        {
            var order = Parts.All.Keys.Where(id => id is not ("endpoints" or "run") && random.Next(3) == 0).ToArray();
            random.Shuffle(order);
            var scenario = Scenario.All[random.GetItems(scenarios, 1)[0]];

            var result = await LabRun.RunAsync(Experiments.Free, order, scenario, "alice", CancellationToken.None);

            Assert.True(
                result is { StartupError: null, Exchanges: [.., { Trace.Complete: true }] },
                $"{string.Join(',', order)}: {result.StartupError}");
        }
    }

    [Theory]
    [InlineData("experiment=nothing", "experiment")]
    [InlineData("order=routing,System.IO.File", "stage")]
    [InlineData("order=routing,routing", "once")]
    [InlineData("request=http://example.test", "request")]
    [InlineData("user=root", "user")]
    public async Task Only_ids_from_the_lists_are_accepted(string query, string cause)
    {
        var response = await _app.SendAsync($"/_pipeline/api/lab/run?{query}");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(cause, (await response.Content.ReadFromJsonAsync<JsonNode>())!.Text("detail"));
    }

    [Theory]
    [InlineData("X-Forwarded-For", "203.0.113.7")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task It_is_guarded(string header, string value)
    {
        var response = await _app.SendAsync("/_pipeline/api/lab/run", null, (header, value));

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Fact]
    public async Task Too_many_runs_at_once_are_refused()
    {
        var responses = await Task.WhenAll(Enumerable.Range(0, 20)
            .Select(_ => _app.SendAsync("/_pipeline/api/lab/run?experiment=timeouts-before-routing")));

        Assert.Equal(
            [HttpStatusCode.OK, HttpStatusCode.TooManyRequests],
            responses.Select(response => response.StatusCode).Distinct().Order());
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
