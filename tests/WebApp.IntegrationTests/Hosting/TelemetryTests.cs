using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Trace;

namespace WebApp.IntegrationTests.Hosting;

/// <summary>Tracing listens to a whole process, so a site that exports gets its own.</summary>
[Trait("Speed", "Slow")]
public sealed class TelemetryTests
{
    private readonly ConcurrentDictionary<string, string> _received = new();

    [Fact]
    public async Task Traces_metrics_and_logs_reach_the_collector_without_query_values()
    {
        await using var collector = await StartCollectorAsync();
        await using var site = new Site { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single() };
        await using var server = Start(
            site,
            "--OTEL_SERVICE_NAME=the-magazine",
            "--Logging:LogLevel:WebApp.Pipeline.RequestLogMiddleware=Debug",
            "--Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics=Information");

        await (await server.NewVisitorAsync()).GetAsync("/en/articles?q=confidential");

        await ReceivedAsync("/v1/traces", "q=Redacted");
        await ReceivedAsync("/v1/metrics", "http.server.request.duration");
        await ReceivedAsync("/v1/logs", "/en/articles");
        Assert.All(_received.Values, sent => Assert.Contains("the-magazine", sent));
        Assert.All(_received.Values, sent => Assert.DoesNotContain("confidential", sent));
    }

    [Fact]
    public async Task A_signal_can_be_turned_off_or_sent_to_an_address_of_its_own()
    {
        await using var collector = await StartCollectorAsync();
        await using var site = new Site { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single() };
        await using var server = Start(
            site,
            $"--OTEL_EXPORTER_OTLP_TRACES_ENDPOINT={collector.Urls.Single()}/spans",
            "--OTEL_METRICS_EXPORTER=none",
            "--OTEL_LOGS_EXPORTER=none");

        await (await server.NewVisitorAsync()).GetAsync("/en/articles");

        await ReceivedAsync("/spans", "/en/articles");
        Assert.Equal(["/spans"], _received.Keys);
    }

    [Fact]
    public async Task The_SDK_can_be_disabled_whatever_else_is_set()
    {
        await using var collector = await StartCollectorAsync();
        await using var site = new Site
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single(),
            ["OTEL_SDK_DISABLED"] = "true",
        };

        Assert.Null(site.Services.GetService<TracerProvider>());
    }

    private static ServerProcess Start(Site site, params string[] settings) => new(SiteCommands.Assembly,
    [
        .. site.Arguments, .. settings, "--OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
        "--OTEL_BSP_SCHEDULE_DELAY=200", "--OTEL_BLRP_SCHEDULE_DELAY=200", "--OTEL_METRIC_EXPORT_INTERVAL=200",
    ]);

    // Protobuf keeps strings as they are, so the bytes can be searched as text.
    private Task<WebApplication> StartCollectorAsync() => StandIn.StartAsync(async http =>
    {
        using var reader = new StreamReader(http.Request.Body, Encoding.Latin1);
        var body = await reader.ReadToEndAsync();
        _received.AddOrUpdate(http.Request.Path.Value!, body, (_, earlier) => earlier + body);
    });

    private Task ReceivedAsync(string path, string text) =>
        Eventually.TrueAsync(
            () => Task.FromResult(_received.GetValueOrDefault(path, "").Contains(text)),
            $"'{text}' at {path}");
}
