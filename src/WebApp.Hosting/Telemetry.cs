using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.Metrics;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace WebApp.Hosting;

internal static class Telemetry
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(TelemetrySettings signals, WebApplicationBuilder builder)
    {
        // UseOtlpExporter is the form that reads each signal's own variables. A signal that is off gets nothing to export.
        var telemetry = builder.Services.AddOpenTelemetry().UseOtlpExporter();
        if (signals.Traces)
        {
            // This instrumentation replaces the values in a query, which can be searches or reset tokens.
            telemetry.WithTracing(traces => traces.AddAspNetCoreInstrumentation().AddSource("Npgsql"));
        }

        if (signals.Metrics)
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter("Microsoft.AspNetCore.*", "Microsoft.EntityFrameworkCore", "System.Runtime"));
        }
        else
        {
            // Unlike the other two, this provider calls the collector on a timer even when it has been given no meters.
            builder.Services.RemoveAll<MeterProvider>();
            builder.Services.Remove(builder.Services.Single(service =>
                service.ServiceType == typeof(IMetricsListener) && service.ImplementationType?.Assembly == typeof(Sdk).Assembly));
        }

        if (signals.Logs)
        {
            builder.Services.Configure<OpenTelemetryLoggerOptions>(logs => logs.IncludeFormattedMessage = true);

            // Below Warning, the host logs each request's whole URL.
            builder.Logging.AddFilter<OpenTelemetryLoggerProvider>("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.Warning);
        }
        else
        {
            builder.Logging.AddFilter<OpenTelemetryLoggerProvider>(null, LogLevel.None);
        }
    }
}
