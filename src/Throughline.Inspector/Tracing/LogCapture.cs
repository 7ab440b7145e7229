using Microsoft.Extensions.Logging.Abstractions;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Adds each log line to the step that wrote it. The app's log levels apply, and the section
/// <c>Logging:PipelineInspector</c> overrides them.
/// </summary>
[ProviderAlias("PipelineInspector")]
internal sealed class LogCapture(AsyncLocal<Recorder?> currentRecorder) : IEventSource, ILoggerProvider
{
    /// <summary>Which lines a trace will lack and why, or null if it will have them all.</summary>
    public string? Note { get; private set; }

    public void Listen(IServiceProvider services)
    {
        var factory = services.GetRequiredService<ILoggerFactory>();
        if (factory is TracedLoggerFactory traced)
        {
            traced.CurrentRecorder = currentRecorder;
            Note = $"The app logs through {StageNames.NameOf(traced.Inner.GetType())}. Lines written to "
                + "an ILogger are shown, and lines written straight to that library are not.";
        }
        else if (factory is LoggerFactory)
        {
            factory.AddProvider(this);
        }
        else
        {
            Note = $"There are no log lines, because {StageNames.NameOf(factory.GetType())} replaced the logger "
                + "factory after the inspector last looked. Register it before AddPipelineInspector is called.";
        }
    }

    public ILogger CreateLogger(string categoryName) =>
        categoryName == LogLines.SqlCategory ? NullLogger.Instance : new Logger(categoryName, currentRecorder);

    public void Dispose()
    {
    }

    private sealed class Logger(string category, AsyncLocal<Recorder?> currentRecorder) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => currentRecorder.Value is not null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            var recorder = currentRecorder.Value;
            if (recorder is not null)
            {
                LogLines.Note(recorder, category, logLevel, state, exception, formatter);
            }
        }
    }
}
