using System.Net.Http.Json;

namespace Throughline.Testing.Tests;

public class SetupTests
{
    [Theory]
    [InlineData("Development")]
    [InlineData("Production")]
    public async Task One_call_traces_in_any_environment_and_adds_no_route(string environment)
    {
        await using var bakery = new Bakery { Settings = { ["environment"] = environment } };
        var client = bakery.WithPipelineTraces().CreateClient();

        var trace = await (await client.GetAsync("/cakes/1")).GetTraceAsync();

        Assert.Equal(200, trace.Status);
        await (await client.GetAsync("/_pipeline")).ShouldHaveStatusAsync(HttpStatusCode.NotFound);
        await (await client.GetAsync("/_pipeline/api/stages")).ShouldHaveStatusAsync(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task The_app_sees_the_same_request_and_logs_nothing_of_ours()
    {
        await using var bakery = new Bakery { Settings = { ["AuthorizesFirst"] = "true" } };

        var plain = await bakery.CreateClient().GetFromJsonAsync<string[]>("/headers");
        var traced = await bakery.WithPipelineTraces().CreateClient().GetFromJsonAsync<string[]>("/headers");

        Assert.Equal(plain, traced);
        Assert.DoesNotContain(bakery.Logs.Lines, line => line.Category.Contains("Inspector", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_first_factory_stays_untraced_and_says_what_to_do()
    {
        await using var bakery = new Bakery();
        bakery.WithPipelineTraces();
        var response = await bakery.CreateClient().GetAsync("/missing");

        var noTrace = await Assert.ThrowsAsync<InvalidOperationException>(response.GetTraceAsync);
        var noList = Assert.Throws<InvalidOperationException>(() => bakery.GetUnreachedEndpoints());
        var wrongStatus = await Assert.ThrowsAsync<PipelineAssertionException>(
            () => response.ShouldHaveStatusAsync(HttpStatusCode.OK));

        Assert.Contains("WithPipelineTraces()", noTrace.Message);
        Assert.Contains("WithPipelineTraces()", noList.Message);
        Assert.StartsWith("Expected the status 200 OK, but it was 404 NotFound.", wrongStatus.Message);
    }

    [Fact]
    public async Task A_factory_derived_from_a_traced_one_traces_once()
    {
        await using var bakery = new Bakery();
        var factory = bakery.WithPipelineTraces().WithPipelineTraces().WithWebHostBuilder(_ => { });

        var trace = await (await factory.CreateClient().GetAsync("/old/1")).GetTraceAsync();

        Assert.Equal(2, trace.Redirects.Count);
    }

    [Theory]
    [InlineData("before")]
    [InlineData("before, and started")]
    [InlineData("after")]
    public async Task It_works_on_Kestrel_whenever_that_is_chosen(string when)
    {
        await using var bakery = new BakeryWithClientHeader { Settings = { ["HandlesErrors"] = "false" } };
        if (when != "after")
        {
            bakery.UseKestrel(port: 0);
        }

        if (when == "before, and started")
        {
            bakery.StartServer();
        }

        var factory = bakery.WithPipelineTraces();
        if (when == "after")
        {
            factory.UseKestrel(port: 0);
        }

        var client = factory.CreateClient();
        var redirected = await (await client.GetAsync("/old/1")).GetTraceAsync();
        var crashed = await (await factory.CreateDefaultClient().GetAsync("/bake")).GetTraceAsync();

        Assert.Equal("127.0.0.1", client.BaseAddress!.Host);
        Assert.Contains("X-Baker", await client.GetStringAsync("/headers"));
        Assert.Equal(["/old/1", "/moved/1"], redirected.Redirects.Select(hop => hop.Path));
        Assert.Equal((500, "System.InvalidOperationException: The oven failed"), (crashed.Status, crashed.Exception));
    }

    private sealed class BakeryWithClientHeader : Bakery
    {
        protected override void ConfigureClient(HttpClient client)
        {
            base.ConfigureClient(client);
            client.DefaultRequestHeaders.Add("X-Baker", "night shift");
        }
    }
}
