namespace Throughline.Inspector.LibraryTests;

/// <summary>Building a minimal API's endpoint compiles code, which takes long in an app with thousands.</summary>
public sealed class EndpointBuildTests
{
    [Fact]
    public async Task The_check_the_causes_and_the_map_build_no_endpoint_again()
    {
        var buildsAlone = 0;
        await using var alone = await SmallApp.StartAsync(
            app => app.MapGet("/orders", () => "none").Finally(_ => buildsAlone++),
            HeaderAuthentication.Add,
            environment: "Production");
        await alone.Client.GetStringAsync("/orders");

        var buildsInspected = 0;
        await using var inspected = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/orders", () => "none").Finally(_ => buildsInspected++));
        await inspected.Client.GetStringAsync("/orders");
        await inspected.TraceAsync("/order");
        Assert.Single(await inspected.EndpointsAsync());
        Assert.Single(await inspected.EndpointsAsync("?q=orders"));

        Assert.NotEqual(0, buildsAlone);
        Assert.Equal(buildsAlone, buildsInspected);
    }
}
