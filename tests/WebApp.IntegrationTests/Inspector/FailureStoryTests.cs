using Throughline.Testing;

namespace WebApp.IntegrationTests.Inspector;

/// <summary>What a test of this site can learn from Throughline.Testing.</summary>
public sealed class FailureStoryTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task The_cause_of_a_500_is_in_the_output_of_the_test_that_met_it()
    {
        var page = await site.NewVisitor().GetAsync("/en/demo/throw");

        var output = TestContext.Current.TestOutputHelper!.Output;
        Assert.DoesNotContain("Thrown on purpose", page.Body);
        Assert.Contains("Thrown on purpose", output);
        Assert.InRange(output.Split('\n').Length, 10, 60);
    }

    [Fact]
    public async Task A_cache_hit_runs_no_query_and_no_endpoint()
    {
        var client = site.CreateClient();
        await client.GetAsync("/en/articles");

        var response = await client.GetAsync("/en/articles");

        var trace = await response.GetTraceAsync();
        trace.ShouldBeCacheHit().ShouldHaveQueries(0).ShouldNotHaveRun("Endpoint");
    }

    [Fact]
    public async Task An_endpoint_counts_as_reached_once_it_has_run_and_as_refused_once_it_has_refused()
    {
        var client = site.CreateClient();
        var unreached = Routes(site.GetUnreachedEndpoints());
        var unrefused = Routes(site.GetUnrefusedEndpoints());

        await client.GetAsync("/en/reading-list");
        await client.GetAsync("/api/time");
        await client.GetAsync("/en/account/manage");

        var reached = unreached.Except(Routes(site.GetUnreachedEndpoints()));
        var refused = unrefused.Except(Routes(site.GetUnrefusedEndpoints()));
        Assert.Equal(["time", "login", "reading-list"], reached.Select(route => route.Split('/')[^1]));
        Assert.EndsWith("/account/manage", Assert.Single(refused));
    }

    private static List<string> Routes(IEnumerable<PipelineEndpoint> endpoints) =>
        [.. endpoints.Select(endpoint => endpoint.ToString())];
}
