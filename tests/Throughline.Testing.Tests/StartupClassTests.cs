namespace Throughline.Testing.Tests;

public class StartupClassTests
{
    [Fact]
    public async Task An_app_with_a_Startup_class_is_traced_and_checked()
    {
        await using var cafe = new Cafe();
        var factory = cafe.WithPipelineTraces();

        var trace = await (await factory.CreateClient().GetAsync("/tables/enter")).GetTraceAsync();

        trace.ShouldHaveRun("Routing", "Authorization", "Endpoint").ShouldHaveEndpoint("TablesController.Enter");
        factory.ShouldHaveCleanPipeline();
    }

    [Fact]
    public async Task An_action_that_a_global_filter_refused_is_refused_and_not_reached()
    {
        await using var cafe = new Cafe();
        var factory = cafe.WithPipelineTraces();
        var client = factory.CreateClient(new WebApplicationFactoryClientOptions { AllowAutoRedirect = false });

        await client.GetAsync("/tables/book");
        await client.GetAsync("/tables/enter");
        await client.GetAsync("/tables/cancel/1");

        Assert.Equal("ANY /Tables/Book/{id?}", Assert.Single(factory.GetUnreachedEndpoints()).ToString());
        Assert.Equal("ANY /Tables/Cancel/{id?}", Assert.Single(factory.GetUnrefusedEndpoints()).ToString());
    }
}
