namespace Throughline.Testing.Tests;

public class TraceTests(TracedBakery bakery) : IClassFixture<TracedBakery>
{
    private readonly HttpClient _client = bakery.CreateClient();

    [Fact]
    public async Task A_response_gives_its_trace()
    {
        var trace = await TraceOfAsync("/cakes/7");

        Assert.Equal(("GET", "/cakes/7", 200), (trace.Method, trace.Path, trace.Status));
        Assert.Equal("Endpoint", trace.AnsweredBy);
        Assert.Equal("GET /cakes/{id:int}", trace.Endpoint?.ToString());
        Assert.Equal(["Authentication", "Authorization", "OutputCache", "Endpoint"], trace.Stages.TakeLast(4));
        Assert.Empty(trace.Causes);
        Assert.Null(trace.Exception);
    }

    [Fact]
    public async Task True_assertions_pass()
    {
        var miss = await TraceOfAsync("/menu");
        var hit = await TraceOfAsync("/menu");

        miss.ShouldNotBeCacheHit().ShouldBeAnsweredBy("Endpoint").ShouldHaveRun("Routing", "Endpoint");
        hit.ShouldBeCacheHit().ShouldHaveEndpoint("/menu").ShouldNotHaveRun("Endpoint").ShouldHaveQueries(0);
        var failure = Assert.Throws<PipelineAssertionException>(hit.ShouldNotBeCacheHit);
        Assert.StartsWith("Expected no cache to answer, but OutputCache did.", failure.Message);
    }

    [Fact]
    public async Task Each_false_assertion_says_what_happened_and_tells_the_story()
    {
        var trace = await TraceOfAsync("/stock/2");

        Fails(() => trace.ShouldBeAnsweredBy("OutputCache"), "OutputCache to answer, but Endpoint did");
        Fails(() => trace.ShouldHaveRun("Authorization", "Routing"), "Authorization, then Routing to run, but");
        Fails(() => trace.ShouldNotHaveRun("Routing"), "Routing not to run, but it did");
        Fails(() => trace.ShouldNotHaveRun("Ruoting"), "the app to have a stage named Ruoting");
        Fails(() => trace.ShouldHaveEndpoint("/menu"), "the endpoint /menu, but routing chose /stock/{queries:int}");
        Fails(trace.ShouldBeCacheHit, "a cache to answer, but none did");
        Fails(() => trace.ShouldHaveQueries(1), "a query count of 1, but it was 2");

        void Fails(Func<PipelineTrace> assertion, string expected)
        {
            var failure = Assert.Throws<PipelineAssertionException>(assertion);
            Assert.StartsWith($"Expected {expected}", failure.Message);
            Assert.EndsWith(trace.ToString(), failure.Message);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(400)]
    public async Task Every_query_is_counted_even_past_what_a_trace_keeps(int count)
    {
        var trace = await TraceOfAsync($"/stock/{count}");

        Assert.Equal(count, trace.Queries.Count);
        Assert.Equal("SELECT 1", trace.Queries[0]);
    }

    [Fact]
    public async Task A_wrong_status_names_its_cause()
    {
        var story = await FailureOfAsync("/cakes/lemon");

        Assert.StartsWith("Expected the status 200 OK, but it was 404 NotFound.", story);
        Assert.Contains("route-constraint", story);
        Assert.Contains("\"lemon\" is not", story);
    }

    [Fact]
    public async Task The_stack_trace_of_a_wrong_status_starts_at_the_test()
    {
        var response = await _client.GetAsync("/missing");

        var failure = await Assert.ThrowsAsync<PipelineAssertionException>(
            async () => await response.ShouldHaveStatusAsync(HttpStatusCode.OK));

        Assert.Contains(nameof(TraceTests), failure.StackTrace!.Split('\n')[0]);
    }

    [Fact]
    public async Task A_crash_is_told_on_one_screen_with_its_inner_exception_and_its_log()
    {
        var story = await FailureOfAsync("/bake?trays=100");

        Assert.Contains("System.InvalidOperationException: The oven failed", story);
        Assert.Contains("Inner System.TimeoutException: The flame went out", story);
        Assert.Contains("Program.cs:", story);
        Assert.Contains("Warning: Program: There is smoke", story);
        Assert.Contains("Tray 100 is in", story);
        Assert.InRange(story.Split('\n').Length, 10, 50);
    }

    [Fact]
    public async Task A_long_body_that_nobody_has_read_does_not_hold_up_the_story()
    {
        var response = await _client.GetAsync("/long", HttpCompletionOption.ResponseHeadersRead);

        var failure = await Assert.ThrowsAsync<PipelineAssertionException>(
            () => response.ShouldHaveStatusAsync(HttpStatusCode.OK));

        Assert.Contains("GET /long → 409 Conflict", failure.Message);
    }

    [Fact]
    public async Task A_followed_redirect_keeps_each_hop()
    {
        var trace = await TraceOfAsync("/old/3");

        Assert.Equal("/cakes/3", trace.Path);
        Assert.Equal([("/old/3", 302), ("/moved/3", 302)], trace.Redirects.Select(hop => (hop.Path, hop.Status)));
        Assert.StartsWith("GET /old/3 → 302, followed", trace.ToString());
    }

    [Fact]
    public async Task A_redirect_that_loops_is_told_once()
    {
        var trace = await TraceOfAsync("/circle");

        var followed = trace.ToString().Split(Environment.NewLine).Where(line => line.Contains("followed"));
        Assert.Equal(["GET /circle → 302, followed 7 times"], followed);
        Assert.Equal(7, trace.Redirects.Count);
    }

    [Fact]
    public async Task Parallel_requests_keep_their_own_traces_and_none_is_evicted()
    {
        var ids = Enumerable.Range(1, 300).ToList();
        var responses = await Task.WhenAll(ids.Select(id => _client.GetAsync($"/old/{id}")));

        foreach (var (id, response) in ids.Zip(responses))
        {
            var trace = await response.GetTraceAsync();
            var paths = trace.Redirects.Append(trace).Select(hop => hop.Path);
            Assert.Equal([$"/old/{id}", $"/moved/{id}", $"/cakes/{id}"], paths);
        }
    }

    [Fact]
    public async Task A_client_that_the_factory_did_not_make_gets_its_trace_too()
    {
        using var client = bakery.Server.CreateClient();
        var first = await client.GetAsync("/cakes/1");
        await Task.WhenAll(Enumerable.Range(2, 300).Select(id => client.GetAsync($"/cakes/{id}")));

        Assert.Equal("/cakes/1", (await first.GetTraceAsync()).Path);
    }

    private async Task<PipelineTrace> TraceOfAsync(string url) => await (await _client.GetAsync(url)).GetTraceAsync();

    private async Task<string> FailureOfAsync(string url)
    {
        var response = await _client.GetAsync(url);
        var failure = await Assert.ThrowsAsync<PipelineAssertionException>(
            () => response.ShouldHaveStatusAsync(HttpStatusCode.OK));
        return failure.Message;
    }
}
