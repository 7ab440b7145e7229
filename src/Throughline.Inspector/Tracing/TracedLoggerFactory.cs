using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Stands in front of a logger factory that has replaced the stock one, as Serilog's does. Such a factory
/// may ignore a provider, so each line is copied to the trace here.
/// </summary>
internal sealed class TracedLoggerFactory(ILoggerFactory inner, bool ownsInner) : ILoggerFactory
{
    public ILoggerFactory Inner => inner;

    /// <summary>Null until tracing starts.</summary>
    public AsyncLocal<Recorder?>? CurrentRecorder { get; set; }

    /// <summary>Wraps the app's logger factory, unless that is the stock one or is wrapped already.</summary>
    public static void WrapReplacement(IServiceCollection services)
    {
        var current = services.LastOrDefault(
            service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService);
        if (current is null
            || current.ImplementationType == typeof(LoggerFactory)
            || current.ImplementationFactory?.Target is Registration)
        {
            return;
        }

        services[services.IndexOf(current)] =
            new ServiceDescriptor(typeof(ILoggerFactory), new Registration(current).Create, current.Lifetime);
    }

    public ILogger CreateLogger(string categoryName) =>
        new Logger(inner.CreateLogger(categoryName), categoryName, this);

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        if (ownsInner)
        {
            inner.Dispose();
        }
    }

    private sealed class Registration(ServiceDescriptor original)
    {
        public object Create(IServiceProvider services)
        {
            // The container never disposes of an object that it was handed ready-made.
            if (original.ImplementationInstance is ILoggerFactory readyMade)
            {
                return new TracedLoggerFactory(readyMade, ownsInner: false);
            }

            var factory = original.ImplementationFactory?.Invoke(services)
                ?? ActivatorUtilities.CreateInstance(services, original.ImplementationType!);

            // Cannot ask the inspection whether it is on, because that needs a logger itself.
            var options = services.GetRequiredService<IOptions<PipelineInspectorOptions>>().Value;
            var isEnabled = options.Enabled ?? services.GetService<IHostEnvironment>()?.IsDevelopment() ?? false;
            return isEnabled ? new TracedLoggerFactory((ILoggerFactory)factory, ownsInner: true) : factory;
        }
    }

    private sealed class Logger(ILogger inner, string category, TracedLoggerFactory factory) : ILogger
    {
        private readonly LogLevel _evidenceLevel = EvidenceLog.LowestLevelOf(category);

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) =>
            inner.IsEnabled(logLevel) || (logLevel >= _evidenceLevel && factory.CurrentRecorder?.Value is not null);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            inner.Log(logLevel, eventId, state, exception, formatter);

            var recorder = factory.CurrentRecorder?.Value;
            if (recorder is not null && logLevel >= _evidenceLevel)
            {
                EvidenceLog.Note(recorder, category, logLevel, eventId, state, exception);
            }

            if (recorder is not null && inner.IsEnabled(logLevel))
            {
                LogLines.Note(recorder, category, logLevel, state, exception, formatter);
            }
        }
    }
}
