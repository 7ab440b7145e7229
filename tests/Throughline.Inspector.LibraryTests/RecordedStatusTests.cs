using System.Threading.Channels;
using Hellang.Middleware.ProblemDetails;
using Microsoft.AspNetCore.Diagnostics;
using Prometheus;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Throughline.Inspector.LibraryTests;

public sealed class RecordedStatusTests
{
    private const string Rule = "status-recorded-early";

    private readonly StatusSink _log = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Serilog_below_a_handler_that_picks_the_status_logs_500(bool wrong)
    {
        await using var site = await StartAsync(
            app => Verdict.InOrder(wrong, () => UseRequestLog(app), () => app.UseExceptionHandler()),
            services => services.AddExceptionHandler<ConflictHandler>());

        Assert.Equal(HttpStatusCode.Conflict, (await site.SendAsync("/fail")).StatusCode);
        Assert.Equal(wrong ? "500" : "409", await _log.NextAsync());
        site.AssertFinds(Rule, when: wrong);
    }

    [Fact]
    public async Task Serilog_below_a_handler_that_always_answers_500_is_right()
    {
        await using var site = await StartAsync(app => UseRequestLog(app.UseExceptionHandler()));

        Assert.Equal(HttpStatusCode.InternalServerError, (await site.SendAsync("/fail")).StatusCode);
        Assert.Equal("500", await _log.NextAsync());
        Assert.Empty(site.Services.GetPipelineFindings(FindingSeverity.Note));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Serilog_below_a_package_that_maps_exceptions_logs_500(bool wrong)
    {
        await using var site = await StartAsync(
            app => Verdict.InOrder(wrong, () => UseRequestLog(app), () => app.UseProblemDetails()),
            services =>
            {
                services.AddMvcCore();
                ProblemDetailsExtensions.AddProblemDetails(
                    services, options => options.MapToStatusCode<InvalidOperationException>(409));
            });

        Assert.Equal(HttpStatusCode.Conflict, (await site.SendAsync("/fail")).StatusCode);
        Assert.Equal(wrong ? "500" : "409", await _log.NextAsync());
        site.AssertFinds(Rule, when: wrong);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Prometheus_below_the_exception_handler_counts_a_failure_as_200(bool wrong)
    {
        var registry = Metrics.NewCustomRegistry();
        var factory = Metrics.WithCustomRegistry(registry);
        await using var site = await StartAsync(app =>
        {
            Verdict.InOrder(
                wrong,
                () => app.UseHttpMetrics(metrics => metrics.SetMetricFactory(factory)),
                () => app.UseExceptionHandler());
            app.UseRouting();
            app.MapGet("/items/{id}", (string id) => id);
            app.MapMetrics(registry: registry);
        });

        Assert.Equal(HttpStatusCode.InternalServerError, (await site.SendAsync("/fail")).StatusCode);
        var counts = await site.Client.GetStringAsync("/metrics");

        Assert.Contains($"http_requests_received_total{{code=\"{(wrong ? 200 : 500)}\"", counts);
        site.AssertFinds(Rule, when: wrong);
    }

    private static Task<SmallApp> StartAsync(
        Action<WebApplication> pipeline, Action<IServiceCollection>? more = null) =>
        SmallApp.StartInspectedAsync(
            app =>
            {
                pipeline(app);
                app.MapGet("/fail", string () => throw new InvalidOperationException("Taken"));
            },
            services =>
            {
                ProblemDetailsServiceCollectionExtensions.AddProblemDetails(services);
                services.AddSingleton(new Serilog.Extensions.Hosting.DiagnosticContext(null));
                more?.Invoke(services);
            });

    private void UseRequestLog(IApplicationBuilder app) =>
        app.UseSerilogRequestLogging(options =>
            options.Logger = new LoggerConfiguration().WriteTo.Sink(_log).CreateLogger());

    private sealed class StatusSink : ILogEventSink
    {
        private readonly Channel<string> _statuses = Channel.CreateUnbounded<string>();

        public void Emit(LogEvent logEvent) => _statuses.Writer.TryWrite($"{logEvent.Properties["StatusCode"]}");

        public Task<string> NextAsync() => _statuses.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
    }

    private sealed class ConflictHandler : IExceptionHandler
    {
        public ValueTask<bool> TryHandleAsync(HttpContext context, Exception exception, CancellationToken aborted)
        {
            context.Response.StatusCode = StatusCodes.Status409Conflict;
            return ValueTask.FromResult(true);
        }
    }
}
