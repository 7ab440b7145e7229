using System.Text;
using WebApp.IntegrationTests.Support;

namespace Throughline.Testing.Tests;

public class AppTests(TracedBakery bakery) : IClassFixture<TracedBakery>
{
    [Fact]
    public async Task A_wrong_order_fails_with_its_line_and_the_right_one_passes()
    {
        await using var wrong = new TracedBakery { Settings = { ["AuthorizesFirst"] = "true" } };

        var failure = Assert.Throws<PipelineAssertionException>(wrong.ShouldHaveCleanPipeline);

        Assert.Matches(@"Program\.cs:\d+: Error .*Authentication", failure.Message);
        bakery.ShouldHaveCleanPipeline();
    }

    [Fact]
    public async Task A_snapshot_is_accepted_by_renaming_it_and_then_catches_an_opened_endpoint()
    {
        using var folder = new TempFolder();
        var path = folder["pipeline.txt"];
        await using var changed = new TracedBakery { Settings = { ["SharesRecipes"] = "true" } };

        var missing = Assert.Throws<PipelineAssertionException>(() => bakery.ShouldMatchSnapshot(path));
        File.Move($"{path}.received", path);
        bakery.ShouldMatchSnapshot(path);
        var differs = Assert.Throws<PipelineAssertionException>(() => changed.ShouldMatchSnapshot(path));

        Assert.StartsWith("There is no snapshot", missing.Message);
        Assert.Contains("GET /recipes is now open to visitors", differs.Message);
    }

    [Fact]
    public void A_snapshot_saved_on_Windows_matches_and_another_file_is_refused()
    {
        using var folder = new TempFolder();
        var path = folder["pipeline.txt"];
        File.WriteAllText(path, "A shopping list");

        var wrongFile = Assert.Throws<PipelineAssertionException>(() => bakery.ShouldMatchSnapshot(path));
        Assert.Contains("cannot be read", wrongFile.Message);

        File.Delete(path);
        Assert.Throws<PipelineAssertionException>(() => bakery.ShouldMatchSnapshot(path));
        File.WriteAllText(path, File.ReadAllText($"{path}.received").ReplaceLineEndings("\r\n"), Encoding.Unicode);
        bakery.ShouldMatchSnapshot(path);
    }

    [Fact]
    public async Task An_endpoint_is_unreached_until_it_runs()
    {
        await using var factory = new TracedBakery();
        var client = factory.CreateClient();
        var before = Names(factory.GetUnreachedEndpoints());

        await client.GetAsync("/cakes/1");
        await client.GetAsync("/bake");
        await client.GetAsync("/recipes");

        var reached = before.Except(Names(factory.GetUnreachedEndpoints()));
        Assert.Equal(["GET /bake", "GET /cakes/{id:int}", "GET /error", "GET /login"], reached);
    }

    [Fact]
    public async Task A_request_to_one_host_does_not_reach_the_same_route_on_another()
    {
        await using var factory = new TracedBakery();
        var client = factory.CreateClient();

        await client.GetAsync("http://north.example/hours");
        Assert.Single(Names(factory.GetUnreachedEndpoints()), "GET /hours");

        await client.GetAsync("http://south.example/hours");
        Assert.DoesNotContain("GET /hours", Names(factory.GetUnreachedEndpoints()));
    }

    [Fact]
    public async Task A_protected_endpoint_is_unrefused_until_a_request_is_refused_there()
    {
        await using var factory = new TracedBakery();
        var baker = factory.CreateClient();
        await baker.PostAsync("/login", content: null);

        await (await baker.DeleteAsync("/cakes/1")).ShouldHaveStatusAsync(HttpStatusCode.NoContent);
        Assert.Equal(["DELETE /cakes/{id:int}", "GET /recipes"], Names(factory.GetUnrefusedEndpoints()));

        await factory.CreateClient().GetAsync("/recipes");
        Assert.Equal(["DELETE /cakes/{id:int}"], Names(factory.GetUnrefusedEndpoints()));
    }

    [Fact]
    public async Task Requests_through_another_factory_count_only_when_asked_for()
    {
        await using var idle = new TracedBakery();

        await (await bakery.CreateClient().GetAsync("/headers")).GetTraceAsync();

        Assert.Contains("GET /headers", Names(idle.GetUnreachedEndpoints()));
        Assert.DoesNotContain("GET /headers", Names(idle.GetUnreachedEndpoints(inAnyFactory: true)));
    }

    private static List<string> Names(IEnumerable<PipelineEndpoint> endpoints) =>
        [.. endpoints.Select(endpoint => endpoint.ToString())];
}
