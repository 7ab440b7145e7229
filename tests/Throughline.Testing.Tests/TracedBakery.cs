namespace Throughline.Testing.Tests;

/// <summary>A factory that turns tracing on for itself, for use as a class fixture.</summary>
public sealed class TracedBakery : Bakery
{
    protected override void ConfigureWebHost(IWebHostBuilder builder) =>
        base.ConfigureWebHost(builder.UsePipelineTraces());

    protected override void ConfigureClient(HttpClient client) => base.ConfigureClient(client.UsePipelineTraces());
}
